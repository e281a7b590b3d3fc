package cafe;

public class Main {
  public static void main(String[] args) {
    Cafe cafe = DaggerCafe.factory().create("Corner Cafe");
    System.out.println(cafe.orders().create("flat white").barista().serve());
  }
}
