package bookshop.pricing;

import java.util.List;
import org.springframework.context.annotation.Primary;
import org.springframework.stereotype.Component;

/** A composite: its list holds every other Discount. */
@Component
@Primary
public class BestDiscount implements Discount {
  private final List<Discount> offers;

  public BestDiscount(List<Discount> offers) {
    this.offers = offers;
  }

  @Override
  public int apply(int cents) {
    return offers.stream().mapToInt(offer -> offer.apply(cents)).min().orElse(cents);
  }
}
