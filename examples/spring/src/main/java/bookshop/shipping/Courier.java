package bookshop.shipping;

import org.springframework.stereotype.Component;

@Component
public class Courier implements Carrier {
  @Override
  public int feeInCents() {
    return 890;
  }
}
