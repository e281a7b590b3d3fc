package bookshop.shipping;

public interface Carrier {
  int feeInCents();
}
