package orders;

public class FlatTax implements Tax {
  public String add(String body) {
    return body;
  }
}
