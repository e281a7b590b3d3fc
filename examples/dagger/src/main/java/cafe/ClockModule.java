package cafe;

import dagger.Module;
import dagger.Provides;
import java.time.Clock;

@Module
class ClockModule {
  @Provides
  static Clock clock() {
    return Clock.systemDefaultZone();
  }
}
