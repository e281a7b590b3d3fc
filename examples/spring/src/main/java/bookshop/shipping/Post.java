package bookshop.shipping;

import org.springframework.stereotype.Component;

@Component
public class Post implements Carrier {
  @Override
  public int feeInCents() {
    return 350;
  }
}
