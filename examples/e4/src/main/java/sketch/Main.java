package sketch;

import org.eclipse.e4.core.contexts.ContextInjectionFactory;
import org.eclipse.e4.core.contexts.EclipseContextFactory;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.e4.core.di.annotations.Execute;

public class Main {
  public static void main(String[] args) {
    IEclipseContext application = EclipseContextFactory.create("application");
    application.set("sketch.zoom", 100);

    IEclipseContext editor = application.createChild("editor");
    editor.set(Drawing.class, new Drawing());
    editor.activate();

    ContextInjectionFactory.make(CanvasPart.class, editor);
    ContextInjectionFactory.invoke(new UndoHandler(), Execute.class, application);
  }
}
