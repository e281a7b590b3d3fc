package orders;

public class Pricer {
  public String price(String body) {
    return body;
  }
}
