package ferry;

import io.micronaut.context.annotation.Factory;
import jakarta.inject.Singleton;
import java.time.Clock;

@Factory
class Clocks {
  @Singleton
  Clock clock() {
    return Clock.systemUTC();
  }
}
