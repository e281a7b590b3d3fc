package library.catalogue;

public interface Catalogue {
  boolean holds(String title);
}
