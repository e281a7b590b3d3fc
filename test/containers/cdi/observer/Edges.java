package observer;

import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.Specializes;
import jakarta.enterprise.inject.spi.AfterDeploymentValidation;
import jakarta.enterprise.inject.spi.AnnotatedParameter;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.enterprise.inject.spi.ProcessBean;
import jakarta.enterprise.inject.spi.ProcessInjectionPoint;
import jakarta.inject.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jboss.weld.bean.AbstractProducerBean;
import org.jboss.weld.bean.RIBean;
import org.jboss.weld.manager.BeanManagerImpl;

/** Asks Weld's resolver, in the archive of each injection point, what serves the point. */
public class Edges implements Extension {
  private final List<InjectionPoint> points = new ArrayList<>();
  private final Set<Bean<?>> enabled = new HashSet<>();

  void collect(@Observes ProcessInjectionPoint<?, ?> event) {
    points.add(event.getInjectionPoint());
  }

  /** Weld announces the points of disabled beans too, but not the beans. */
  void collect(@Observes ProcessBean<?> event) {
    enabled.add(event.getBean());
  }

  void report(@Observes AfterDeploymentValidation event) {
    for (InjectionPoint point : points) {
      int index = point.getAnnotated() instanceof AnnotatedParameter<?> parameter ? parameter.getPosition() : -1;
      String place = WeldObserver.current.placeOf(point.getMember(), index);
      Bean<?> consumer = consumerOf(point);
      if (consumer == null || place == null) continue;
      BeanManagerImpl manager = ((RIBean<?>) consumer).getBeanManager();
      var matching = manager.getBeans(wantedBy(point), point.getQualifiers().toArray(Annotation[]::new));
      for (Bean<?> bean : manager.getBeanResolver().resolve(matching)) WeldObserver.current.served(place, nameOf(bean));
    }
  }

  /** Null if Weld does not check the point. Only a class's own points name their bean, and a producer's are checked even if it is not selected. */
  private Bean<?> consumerOf(InjectionPoint point) {
    Class<?> owner = point.getMember().getDeclaringClass();
    if (point.getMember() instanceof Method method && method.isAnnotationPresent(Produces.class)) {
      if (enabled.stream().anyMatch(bean -> specializes(bean.getBeanClass(), owner))) return null;
      return enabled.stream().filter(bean -> bean.getBeanClass().getClassLoader() == owner.getClassLoader()).findAny().orElse(null);
    }
    return enabled.stream()
        .filter(bean -> point.getBean() == null ? owner.isAssignableFrom(bean.getBeanClass()) : bean.equals(point.getBean()))
        .findAny()
        .orElse(null);
  }

  private static boolean specializes(Class<?> heir, Class<?> owner) {
    return heir.isAnnotationPresent(Specializes.class) && (heir.getSuperclass() == owner || specializes(heir.getSuperclass(), owner));
  }

  private static Type wantedBy(InjectionPoint point) {
    return point.getType() instanceof ParameterizedType type && (type.getRawType() == Instance.class || type.getRawType() == Provider.class)
        ? type.getActualTypeArguments()[0]
        : point.getType();
  }

  private static String nameOf(Bean<?> bean) {
    return bean instanceof AbstractProducerBean<?, ?, ?> producer
        ? producer.getAnnotated().getJavaMember().getName()
        : bean.getBeanClass().getSimpleName();
  }
}
