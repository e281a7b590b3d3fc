package taxi;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Alternative;

// The fault: nothing selects this alternative. It needs @Priority, or a line in beans.xml.
@Alternative
@ApplicationScoped
public class NightTariff implements Tariff {
  @Override
  public int centsFor(int kilometres) {
    return 500 + 260 * kilometres;
  }
}
