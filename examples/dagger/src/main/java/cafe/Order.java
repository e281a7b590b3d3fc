package cafe;

import dagger.BindsInstance;
import dagger.Subcomponent;
import javax.inject.Named;

@PerOrder
@Subcomponent
public interface Order {
  Barista barista();

  @Subcomponent.Factory
  interface Factory {
    Order create(@BindsInstance @Named("drink") String drink);
  }
}
