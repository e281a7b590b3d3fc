package observer;

import harness.Observer;
import harness.Program;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.koin.core.context.GlobalContext;

/** Runs each of the programs that were compiled together, and reports its outcome at the place "package:0". */
public final class KoinObserver implements Observer {
  @Override
  public void observe(Program program) throws Throwable {
    Path classes = program.folder().resolve("target");
    List<Path> files;
    try (Stream<Path> all = Files.walk(classes)) {
      files = all.filter(file -> file.toString().endsWith(".class")).sorted().toList();
    }
    for (Path file : files) Files.write(file, Tap.addTo(Files.readAllBytes(file)));
    Tap.program = program;
    for (Path file : files) {
      if (!file.getFileName().toString().matches("Main(Kt)?\\.class")) continue;
      String name = classes.relativize(file).toString().replaceAll("\\.class$", "").replaceAll("[/\\\\]", ".");
      program.served(name.substring(0, name.indexOf('.')) + ":0", run(program.loader().loadClass(name)));
    }
  }

  private String run(Class<?> owner) throws ReflectiveOperationException {
    Method main = owner.getDeclaredMethod("main", String[].class);
    main.setAccessible(true);
    try {
      main.invoke(null, (Object) new String[0]);
      return "starts";
    } catch (InvocationTargetException thrown) {
      return describe(thrown.getCause()).replaceAll("\\s+", " ");
    } finally {
      GlobalContext.INSTANCE.stopKoin();
    }
  }
}
