package taxi;

import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Produces;
import java.time.Clock;

@Dependent
public class Clocks {
  @Produces
  Clock clock() {
    return Clock.systemUTC();
  }
}
