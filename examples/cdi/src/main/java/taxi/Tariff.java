package taxi;

public interface Tariff {
  int centsFor(int kilometres);
}
