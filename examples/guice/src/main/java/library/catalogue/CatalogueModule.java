package library.catalogue;

import com.google.inject.PrivateModule;
import com.google.inject.Provides;
import jakarta.inject.Named;
import java.util.List;

public class CatalogueModule extends PrivateModule {
  @Override
  protected void configure() {
    bind(Catalogue.class).to(ShelfCatalogue.class);
    expose(Catalogue.class);
  }

  @Provides
  @Named("titles")
  List<String> titles() {
    return List.of("Middlemarch", "Kindred", "The Leopard");
  }
}
