package sketch;

import javax.inject.Singleton;
import org.eclipse.e4.core.di.annotations.Creatable;

@Creatable
@Singleton
public class History {
  public void undo(Drawing drawing) {}
}
