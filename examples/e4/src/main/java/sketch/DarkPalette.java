package sketch;

import javax.inject.Singleton;
import org.eclipse.e4.core.di.annotations.Creatable;

@Creatable
@Singleton
public class DarkPalette implements Palette {
  @Override
  public String foreground() {
    return "white";
  }
}
