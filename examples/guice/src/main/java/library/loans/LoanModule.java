package library.loans;

import com.google.inject.AbstractModule;
import com.google.inject.name.Names;

public class LoanModule extends AbstractModule {
  @Override
  protected void configure() {
    bindConstant().annotatedWith(Names.named("loanDays")).to(21);
    // Fault: nothing binds LoanPolicy. Add: bind(LoanPolicy.class).to(StandardLoanPolicy.class);
  }
}
