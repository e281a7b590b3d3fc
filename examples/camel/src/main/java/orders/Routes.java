package orders;

import org.apache.camel.builder.RouteBuilder;

public class Routes extends RouteBuilder {
  @Override
  public void configure() {
    from("direct:orders").routeId("orders")
        .bean("pricer", "price")
        // The first fault: nothing binds a Tax, and Camel cannot make an object of an interface.
        .bean(Tax.class, "add")
        .to("direct:shipping");
  }
}
