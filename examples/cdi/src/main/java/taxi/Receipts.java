package taxi;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Clock;

@Dependent
public class Receipts {
  private final Clock clock;

  @Inject
  Receipts(Clock clock) {
    this.clock = clock;
  }

  void print(int cents) {
    System.out.println(clock.instant() + ": " + cents + " cents");
  }
}
