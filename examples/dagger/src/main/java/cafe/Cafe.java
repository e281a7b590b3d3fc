package cafe;

import dagger.BindsInstance;
import dagger.Component;
import javax.inject.Named;
import javax.inject.Singleton;

@Singleton
@Component(modules = KitchenModule.class)
public interface Cafe {
  Order.Factory orders();

  @Component.Factory
  interface Factory {
    Cafe create(@BindsInstance @Named("shop") String shop);
  }
}
