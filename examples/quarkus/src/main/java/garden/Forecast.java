package garden;

public interface Forecast {
  boolean isRainExpected();
}
