package taxi;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

@ApplicationScoped
public class Meter {
  @Inject Receipts receipts;
  @Inject Tariff tariff;

  public void finish(int kilometres) {
    receipts.print(tariff.centsFor(kilometres));
  }
}
