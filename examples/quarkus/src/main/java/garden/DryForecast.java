package garden;

import io.quarkus.arc.profile.IfBuildProfile;
import jakarta.enterprise.context.ApplicationScoped;

// The fault: only dev mode has a Forecast. With @DefaultBean in place of the profile, every build would.
@IfBuildProfile("dev")
@ApplicationScoped
public class DryForecast implements Forecast {
  @Override
  public boolean isRainExpected() {
    return false;
  }
}
