package library.catalogue;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.List;

@Singleton
class ShelfCatalogue implements Catalogue {
  private final List<String> titles;

  @Inject
  ShelfCatalogue(@Named("titles") List<String> titles) {
    this.titles = titles;
  }

  @Override
  public boolean holds(String title) {
    return titles.contains(title);
  }
}
