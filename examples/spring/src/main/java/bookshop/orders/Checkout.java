package bookshop.orders;

import bookshop.catalogue.Catalogue;
import bookshop.pricing.Discount;
import bookshop.shipping.Carrier;
import org.springframework.stereotype.Service;

@Service
public class Checkout {
  private final Catalogue catalogue;
  private final Discount discount;
  private final Carrier carrier;
  private final Receipts receipts;

  public Checkout(
      Catalogue catalogue,
      Discount discount,
      // Fault: Courier and Post both qualify, and neither is primary or named "carrier".
      Carrier carrier,
      Receipts receipts) {
    this.catalogue = catalogue;
    this.discount = discount;
    this.carrier = carrier;
    this.receipts = receipts;
  }

  public void buy(String isbn) {
    receipts.send(isbn, discount.apply(catalogue.priceInCents(isbn)) + carrier.feeInCents());
  }
}
