package probe;

import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import jakarta.inject.Singleton;
import observer.MicronautObserver;

@Singleton
class Probe implements BeanCreatedEventListener<Object> {
  @Override
  public Object onCreated(BeanCreatedEvent<Object> event) {
    MicronautObserver.created(event.getBean(), event.getBeanDefinition());
    return event.getBean();
  }
}
