package library.loans;

public interface LoanPolicy {
  int daysFor(String reader);
}
