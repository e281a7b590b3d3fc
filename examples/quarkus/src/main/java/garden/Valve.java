package garden;

import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;

@Singleton
public class Valve {
  @ConfigProperty(name = "garden.minutes")
  int minutes;

  void open() {
    System.out.println("Watering for " + minutes + " minutes");
  }
}
