package cafe;

import javax.inject.Inject;
import javax.inject.Singleton;

@Singleton
class CoilHeater implements Heater {
  @Inject
  CoilHeater() {}

  @Override
  public void heat() {
    System.out.println("Heating");
  }
}
