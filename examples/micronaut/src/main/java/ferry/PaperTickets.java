package ferry;

import java.time.Clock;

// The fault: without @Singleton, this class is no bean.
class PaperTickets implements Tickets {
  private final Clock clock;

  PaperTickets(Clock clock) {
    this.clock = clock;
  }

  @Override
  public String issue(Route route) {
    return route.name() + " at " + clock.instant();
  }
}
