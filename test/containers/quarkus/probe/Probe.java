package probe;

import io.quarkus.arc.All;
import io.quarkus.arc.Arc;
import io.quarkus.arc.InjectableBean;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Default;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/** Asks the running container which beans it has for the type and the qualifiers of a field or parameter. */
public final class Probe implements BiFunction<AnnotatedElement, Type, List<String>> {
  @Override
  public List<String> apply(AnnotatedElement point, Type declared) {
    boolean isAll = point.isAnnotationPresent(All.class);
    Annotation[] qualifiers = Arrays.stream(point.getAnnotations())
        .map(each -> each instanceof All ? Any.Literal.INSTANCE : each)
        .filter(each -> Arc.container().beanManager().isQualifier(each.annotationType()))
        .toArray(Annotation[]::new);
    if (qualifiers.length == 0) qualifiers = new Annotation[] {Default.Literal.INSTANCE};
    Type wanted = declared instanceof ParameterizedType type && (isAll || type.getRawType() == Instance.class || type.getRawType() == Provider.class)
        ? type.getActualTypeArguments()[0]
        : declared;
    List<String> names = new ArrayList<>();
    for (var handle : Arc.container().listAll(wanted, qualifiers)) names.add(nameOf(handle.getBean()));
    return names;
  }

  /** A producer's name is kept only in that of the class that is generated for it. */
  private static String nameOf(InjectableBean<?> bean) {
    String generated = bean.getClass().getSimpleName();
    return generated.contains("_Producer") ? generated.replaceAll(".*?_Producer(?:Method|Field)_([^_]+).*", "$1") : bean.getBeanClass().getSimpleName();
  }
}
