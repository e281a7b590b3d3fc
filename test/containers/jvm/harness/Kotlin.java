package harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The Kotlin compiler. It has a class loader of its own, since it runs on another standard library than the programs. */
public interface Kotlin {
  /** Runs kotlinc with these arguments, and gives its first error. */
  Optional<String> compile(List<String> arguments);

  /** Tells where the sources declare their properties, functions and parameters. */
  void readSources(List<Path> sources, KotlinPlaces places) throws IOException;

  /** Tells what the compiler made of the sources: the classes, their main methods and their lines. */
  void readClasses(List<Path> classFiles, KotlinPlaces places) throws IOException;
}
