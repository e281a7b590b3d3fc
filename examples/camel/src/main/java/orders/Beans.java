package orders;

import org.apache.camel.BindToRegistry;
import org.apache.camel.Configuration;

@Configuration
public class Beans {
  @BindToRegistry
  public Pricer pricer() {
    return new Pricer();
  }

  @BindToRegistry
  public Packer packer() {
    return new Packer();
  }
}
