package library.loans;

import jakarta.inject.Inject;
import jakarta.inject.Named;

class StandardLoanPolicy implements LoanPolicy {
  private final int days;

  @Inject
  StandardLoanPolicy(@Named("loanDays") int days) {
    this.days = days;
  }

  @Override
  public int daysFor(String reader) {
    return days;
  }
}
