package sketch;

import javax.annotation.PostConstruct;
import javax.inject.Inject;
import javax.inject.Named;

public class CanvasPart {
  @Inject History history;

  // The fault: @Creatable on DarkPalette serves that class, never its interface.
  @Inject Palette palette;

  @PostConstruct
  void open(Drawing drawing, @Named("sketch.zoom") Integer zoom) {}
}
