package bookshop.pricing;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.stereotype.Component;

@Component
@ConditionalOnProperty("bookshop.loyalty.enabled")
public class LoyaltyDiscount implements Discount {
  @Override
  public int apply(int cents) {
    return cents * 95 / 100;
  }
}
