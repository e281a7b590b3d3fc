package cafe;

import java.time.Clock;
import javax.inject.Inject;
import javax.inject.Named;

@PerOrder
class Receipt {
  final String text;

  // A deliberate fault: ClockModule provides the Clock, but no component installs it.
  @Inject
  Receipt(@Named("shop") String shop, @Named("drink") String drink, Clock clock) {
    text = shop + ": " + drink + " at " + clock.instant();
  }
}
