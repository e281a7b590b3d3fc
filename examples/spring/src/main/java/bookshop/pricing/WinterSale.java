package bookshop.pricing;

import java.time.Clock;
import java.time.LocalDate;
import java.time.Month;
import org.springframework.stereotype.Component;

@Component
public class WinterSale implements Discount {
  private final Clock clock;

  public WinterSale(Clock clock) {
    this.clock = clock;
  }

  @Override
  public int apply(int cents) {
    return LocalDate.now(clock).getMonth() == Month.JANUARY ? cents / 2 : cents;
  }
}
