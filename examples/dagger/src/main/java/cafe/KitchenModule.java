package cafe;

import dagger.Binds;
import dagger.Module;
import dagger.Provides;
import dagger.multibindings.IntoSet;

@Module
interface KitchenModule {
  @Binds
  Heater heater(CoilHeater heater);

  @Provides
  @IntoSet
  static Extra biscuit() {
    return () -> "a biscuit";
  }

  @Provides
  @IntoSet
  static Extra water() {
    return () -> "a glass of water";
  }
}
