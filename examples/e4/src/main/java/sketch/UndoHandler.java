package sketch;

import org.eclipse.e4.core.contexts.Active;
import org.eclipse.e4.core.di.annotations.Execute;

public class UndoHandler {
  @Execute
  void execute(History history, @Active Drawing drawing) {
    history.undo(drawing);
  }
}
