package bookshop.catalogue;

import java.util.Map;
import org.springframework.stereotype.Repository;

@Repository
public class MemoryCatalogue implements Catalogue {
  private final Map<String, Integer> prices = Map.of("978-0-00-000000-2", 1299);

  @Override
  public int priceInCents(String isbn) {
    return prices.get(isbn);
  }
}
