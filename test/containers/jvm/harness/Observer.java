package harness;

import java.util.List;
import java.util.ServiceLoader;
import javax.annotation.processing.Processor;

/** Watches one framework's container. Each program gets a new instance; programs run one after another. */
public interface Observer {
  /** Runs the compiled program and reports its edges to it. Whatever this throws is the container's failure. */
  void observe(Program program) throws Throwable;

  /** The telling line of a failure. */
  default String describe(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) root = root.getCause();
    return root.getClass().getSimpleName() + ": " + root.getMessage();
  }

  /** Those on the class path, as in a Maven build. An error from one of them is the container's failure. */
  default List<Processor> processors(Program program) {
    return ServiceLoader.load(Processor.class, getClass().getClassLoader()).stream().map(ServiceLoader.Provider::get).toList();
  }

  default List<String> compilerOptions(Program program) {
    return List.of("-parameters", "-g", "-source", program.release(), "-target", program.release());
  }
}
