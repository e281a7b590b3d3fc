package bookshop.catalogue;

public interface Catalogue {
  int priceInCents(String isbn);
}
