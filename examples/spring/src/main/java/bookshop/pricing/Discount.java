package bookshop.pricing;

public interface Discount {
  int apply(int cents);
}
