package cafe;

import dagger.Lazy;
import java.util.Set;
import javax.inject.Inject;

public class Barista {
  private final Lazy<Heater> heater;
  private final Set<Extra> extras;
  private final Receipt receipt;

  @Inject
  Barista(Lazy<Heater> heater, Set<Extra> extras, Receipt receipt) {
    this.heater = heater;
    this.extras = extras;
    this.receipt = receipt;
  }

  String serve() {
    heater.get().heat();
    return receipt.text + ", with " + extras.stream().map(Extra::name).toList();
  }
}
