package garden;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;

@ApplicationScoped
public class Sprinkler {
  private final Valve valve;
  private final Forecast forecast;

  Sprinkler(Valve valve, Forecast forecast) {
    this.valve = valve;
    this.forecast = forecast;
  }

  void start(@Observes StartupEvent event) {
    if (!forecast.isRainExpected()) valve.open();
  }
}
