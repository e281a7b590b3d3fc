package bookshop.orders;

public interface Receipts {
  void send(String isbn, int cents);
}
