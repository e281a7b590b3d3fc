package observer;

import harness.Observer;
import harness.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jboss.weld.environment.se.WeldContainer;

/** Runs a program that starts Weld SE. */
public final class WeldObserver implements Observer {
  static Program current;

  @Override
  public void observe(Program program) throws Throwable {
    current = program;
    Logger.getLogger("").setLevel(Level.OFF);
    // The threads of the common pool do not have the program's class loader.
    System.setProperty("org.jboss.weld.bootstrap.concurrentDeployment", "false");
    System.setProperty("org.jboss.weld.bootstrap.preloaderThreadPoolSize", "0");
    // Weld scans the folder that holds beans.xml, so the resources must lie beside the classes, as they do after a build.
    Path resources = program.folder().resolve("src/main/resources");
    Path classes = program.folder().resolve("target");
    try (Stream<Path> all = Files.walk(resources)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        Path target = classes.resolve(resources.relativize(file));
        Files.createDirectories(target.getParent());
        Files.move(file, target);
      }
    }
    try {
      program.runMain();
    } finally {
      for (String id : WeldContainer.getRunningContainerIds()) WeldContainer.instance(id).shutdown();
    }
  }

  @Override
  public String describe(Throwable failure) {
    Throwable telling = failure;
    while (!String.valueOf(telling.getMessage()).contains("WELD-") && telling.getCause() != null) telling = telling.getCause();
    String message = String.valueOf(telling.getMessage());
    return message.lines().filter(line -> line.contains("WELD-")).findFirst().orElse(telling.toString()).replaceAll(".*?(WELD-.*)", "$1");
  }
}
