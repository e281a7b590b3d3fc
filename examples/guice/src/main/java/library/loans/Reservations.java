package library.loans;

import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.Map;

class Reservations {
  private final Map<String, String> readerByTitle = new HashMap<>();
  private final LoanDesk desk;

  // Fault: LoanDesk and Reservations each need the other to be built first. A Provider on either side breaks the cycle.
  @Inject
  Reservations(LoanDesk desk) {
    this.desk = desk;
  }

  void reserve(String title, String reader) {
    readerByTitle.put(title, reader);
  }

  void arrived(String title) {
    desk.lend(title, readerByTitle.remove(title));
  }
}
