package observer;

import harness.JUnit;
import harness.Observer;
import harness.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.aop.framework.Advised;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Runs a program's tests or else its main, and reports the beans that its fields, parameters and XML references were given. */
public final class SpringObserver implements Observer {
  private static final Pattern XML_REFERENCE = Pattern.compile("(?:ref|<ref bean)=\"([^\"]+)\"");
  private static final Pattern KEEPS_NAMES = Pattern.compile("parameters>true<|>-parameters<|spring-boot-starter-parent");
  private static SpringObserver current;

  static {
    Tap.install("AbstractBeanFactory", "doGetBean", "fetched");
    Tap.install("DefaultListableBeanFactory", "resolveDependency", "resolved");
    disableTomcatUrls();
  }

  /** A JVM takes only one factory of URL handlers, and each class path has a Tomcat of its own. */
  private static void disableTomcatUrls() {
    try {
      Class.forName("org.apache.catalina.webresources.TomcatURLStreamHandlerFactory").getMethod("disable").invoke(null);
    } catch (ClassNotFoundException noTomcat) {
      // Then nothing asks for one.
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private final Map<Object, String> providerOfBean = new IdentityHashMap<>();
  private final Map<String, String> providerOfName = new HashMap<>();
  private final List<Map.Entry<String, Object>> injected = new ArrayList<>();
  private ConfigurableBeanFactory lastFactory;
  private Program program;

  /** Since Spring 6.1 it matters whether the pom has the compiler keep parameter names. */
  @Override
  public List<String> compilerOptions(Program program) {
    List<String> options = new ArrayList<>(Observer.super.compilerOptions(program));
    try {
      if (!KEEPS_NAMES.matcher(Files.readString(program.folder().resolve("pom.xml"))).find()) options.remove("-parameters");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return options;
  }

  public static void fetched(Object bean, Object factory, Object name) {
    current.lastFactory = (ConfigurableBeanFactory) factory;
    String provider = current.providerOf((String) name, bean);
    current.providerOfBean.putIfAbsent(bean, provider);
    current.providerOfName.put((String) name, provider);
  }

  public static void resolved(Object value, Object factory, Object descriptor) {
    MethodParameter parameter = ((DependencyDescriptor) descriptor).getMethodParameter();
    if (parameter != null) current.note(current.program.placeOf(parameter.getMember(), parameter.getParameterIndex()), value);
  }

  @Override
  public void observe(Program program) throws Throwable {
    this.program = program;
    current = this;
    if (!JUnit.run(program)) program.runMain();
    for (Object bean : new ArrayList<>(providerOfBean.keySet())) {
      ReflectionUtils.doWithFields(bean.getClass(), field -> noteField(bean, field), field -> program.placeOf(field) != null);
    }
    for (Map.Entry<String, Object> each : new ArrayList<>(injected)) report(each.getKey(), each.getValue());
    reportXmlReferences();
  }

  private void noteField(Object bean, Field field) throws IllegalAccessException {
    field.setAccessible(true);
    note(program.placeOf(field), field.get(bean));
  }

  private void note(String place, Object value) {
    if (place != null && value != null) injected.add(Map.entry(place, value));
  }

  private String providerOf(String name, Object bean) {
    BeanDefinition definition = definitionOf(BeanFactoryUtils.transformedBeanName(name));
    if (definition != null && definition.getFactoryMethodName() != null) return definition.getFactoryMethodName();
    if (bean == null) return ClassUtils.getShortName(definition.getBeanClassName());
    Class<?> type = ClassUtils.getUserClass(bean);
    return (Proxy.isProxyClass(type) ? type.getInterfaces()[0] : type).getSimpleName();
  }

  private BeanDefinition definitionOf(String name) {
    try {
      return lastFactory.getMergedBeanDefinition(name);
    } catch (BeansException registeredAsObject) {
      return null;
    }
  }

  private void report(String place, Object value) throws Exception {
    try {
      if (providerOfBean.containsKey(value)) program.served(place, providerOfBean.get(value));
      else for (Object held : contentsOf(value)) report(place, held);
    } catch (BeanCreationException chosenButBroken) {
      program.served(place, providerOf(chosenButBroken.getBeanName(), null));
    } catch (BeansException noSingleCandidate) {
      // A provider or lazy proxy that nothing serves is no failure until the program uses it.
    }
  }

  /** Opens a collection, or asks a provider or lazy proxy for its bean. */
  private static Collection<?> contentsOf(Object value) throws Exception {
    if (value instanceof Advised) return List.of(((Advised) value).getTargetSource().getTarget());
    if (value instanceof Collection) return (Collection<?>) value;
    if (value instanceof Map) return ((Map<?, ?>) value).values();
    if (value instanceof Object[]) return Arrays.asList((Object[]) value);
    if (value instanceof Optional) return ((Optional<?>) value).stream().toList();
    if (value instanceof ObjectFactory) return List.of(((ObjectFactory<?>) value).getObject());
    for (Class<?> type : ClassUtils.getAllInterfaces(value)) {
      if (type.getName().endsWith(".inject.Provider")) return List.of(ReflectionUtils.invokeMethod(type.getMethod("get"), value));
    }
    return List.of();
  }

  private void reportXmlReferences() throws Exception {
    try (Stream<Path> files = Files.walk(program.folder())) {
      for (Path file : files.filter(each -> each.toString().endsWith(".xml")).toList()) {
        List<String> lines = Files.readAllLines(file);
        for (int index = 0; index < lines.size(); index++) {
          String place = program.folder().relativize(file).toString().replace('\\', '/') + ":" + (index + 1);
          for (Matcher reference = XML_REFERENCE.matcher(lines.get(index)); reference.find(); ) {
            if (providerOfName.containsKey(reference.group(1))) program.served(place, providerOfName.get(reference.group(1)));
          }
        }
      }
    }
  }
}
