package bookshop.orders;

import org.springframework.stereotype.Service;

// Fault: this class is no bean, so Checkout has no Receipts. Type @Service on the line above the class.
public class PrintedReceipts implements Receipts {
  @Override
  public void send(String isbn, int cents) {
    System.out.println(isbn + ": " + cents);
  }
}
