package library.loans;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import library.catalogue.Catalogue;
import library.notices.Notifier;

@Singleton
public class LoanDesk {
  private final Catalogue catalogue;
  private final LoanPolicy policy;
  private final Reservations reservations;
  private final Notifier notifier;

  @Inject
  LoanDesk(
      Catalogue catalogue,
      LoanPolicy policy,
      Reservations reservations,
      Notifier notifier) {
    this.catalogue = catalogue;
    this.policy = policy;
    this.reservations = reservations;
    this.notifier = notifier;
  }

  public void lend(String title, String reader) {
    if (catalogue.holds(title)) {
      notifier.tell(reader, title + " is due in " + policy.daysFor(reader) + " days.");
    } else {
      reservations.reserve(title, reader);
    }
  }
}
