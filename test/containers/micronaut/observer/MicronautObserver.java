package observer;

import harness.JUnit;
import harness.Observer;
import harness.Program;
import io.micronaut.context.ApplicationContextBuilder;
import io.micronaut.context.ApplicationContextConfigurer;
import io.micronaut.context.BeanProvider;
import io.micronaut.inject.BeanDefinition;
import io.micronaut.inject.FieldInjectionPoint;
import io.micronaut.inject.MethodInjectionPoint;
import jakarta.inject.Provider;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the edges from the objects that Micronaut made. A constructor's parameter is seen through the field of its name. */
public final class MicronautObserver implements Observer {
  private static final Map<Object, String> PROVIDERS = Collections.synchronizedMap(new IdentityHashMap<>());

  /** Micronaut looks for beans with its own class loader, which does not see the program. */
  public static final class Configurer implements ApplicationContextConfigurer {
    @Override
    public void configure(ApplicationContextBuilder builder) {
      builder.classLoader(Thread.currentThread().getContextClassLoader());
    }
  }

  public static void created(Object bean, BeanDefinition<?> definition) {
    Object maker = definition.getConstructor();
    String name = definition.getBeanType().getSimpleName().replace("$Intercepted", "");
    if (maker instanceof MethodInjectionPoint<?, ?> method) name = method.getName();
    if (maker instanceof FieldInjectionPoint<?, ?> field) name = field.getName();
    PROVIDERS.putIfAbsent(bean, name);
  }

  @Override
  public void observe(Program program) throws Throwable {
    Path classes = Path.of(getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(ApplicationContextConfigurer.class.getName()), Configurer.class.getName());
    PROVIDERS.clear();
    if (!JUnit.run(program)) program.runMain();
    for (Object bean : new ArrayList<>(PROVIDERS.keySet())) {
      for (Class<?> owner = bean.getClass(); owner.getClassLoader() == program.loader(); owner = owner.getSuperclass()) {
        for (Field field : owner.getDeclaredFields()) report(program, bean, field);
      }
    }
  }

  @Override
  public String describe(Throwable failure) {
    return Observer.super.describe(failure).strip().lines().limit(3).reduce("", (all, line) -> all + " " + line);
  }

  private static void report(Program program, Object bean, Field field) throws IllegalAccessException {
    field.setAccessible(true);
    List<String> places = new ArrayList<>();
    places.add(program.placeOf(field));
    for (Constructor<?> constructor : field.getDeclaringClass().getDeclaredConstructors()) {
      for (int index = 0; index < constructor.getParameterCount(); index++) {
        if (constructor.getParameters()[index].getName().equals(field.getName())) places.add(program.placeOf(constructor, index));
      }
    }
    for (Object held : contentsOf(field.get(bean)).toList()) {
      if (PROVIDERS.containsKey(held)) places.forEach(place -> program.served(place, PROVIDERS.get(held)));
    }
  }

  private static Stream<?> contentsOf(Object value) {
    if (value instanceof Optional<?> optional) return optional.stream();
    if (value instanceof Collection<?> items) return items.stream();
    if (value instanceof Map<?, ?> map) return map.values().stream();
    if (value instanceof Object[] array) return Arrays.stream(array);
    try {
      if (value instanceof BeanProvider<?> provider) return provider.stream().toList().stream();
      if (value instanceof Provider<?> provider) return Stream.of(provider.get());
    } catch (RuntimeException neverAskedFor) {
      return Stream.empty();
    }
    return Stream.ofNullable(value);
  }
}
