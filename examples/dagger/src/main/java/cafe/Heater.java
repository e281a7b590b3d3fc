package cafe;

interface Heater {
  void heat();
}
