package harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;

/**
 * Compiles one program in the order of a Maven build: kapt, kotlinc, javac. A program with Kotlin has kotlinc's arguments in its
 * file "kotlinc-arguments", one a line, and the further ones that make kapt write stubs in "kapt-arguments", if its pom asks for kapt.
 */
final class Build {
  /** `isVerdict` if an annotation processor refused the program; anything else is a fault of the case. */
  static final class Failure extends Exception {
    final boolean isVerdict;

    Failure(String message, boolean isVerdict) {
      super(message);
      this.isVerdict = isVerdict;
    }
  }

  private final Program program;
  private final Libraries libraries;
  private final Observer observer;
  private final Supplier<Kotlin> kotlin;
  final Path classes;

  Build(Program program, Libraries libraries, Observer observer, Supplier<Kotlin> kotlin) {
    this.program = program;
    this.libraries = libraries;
    this.observer = observer;
    this.kotlin = kotlin;
    this.classes = program.folder().resolve("target");
  }

  static List<Path> filesUnder(Path folder, String ending) throws IOException {
    if (!Files.isDirectory(folder)) return List.of();
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  void run() throws IOException, Failure {
    List<Path> javaFiles = filesUnder(program.folder(), ".java");
    List<Path> kotlinFiles = filesUnder(program.folder(), ".kt");
    List<String> options = observer.compilerOptions(program);
    if (!kotlinFiles.isEmpty()) kotlin.get().readSources(kotlinFiles, program.places.kotlin);
    Path kaptArguments = program.folder().resolve("kapt-arguments");
    boolean usesKapt = Files.exists(kaptArguments);
    if (usesKapt) {
      kotlinc(join(kotlinFiles, javaFiles), Files.readAllLines(kaptArguments));
      List<Path> stubs = filesUnder(program.folder().resolve("stubs"), ".java");
      javac(join(javaFiles, stubs), join(options, List.of("-proc:only")), observer.processors(program));
      javaFiles = join(javaFiles, filesUnder(classes, ".java"));
    }
    if (!kotlinFiles.isEmpty()) {
      List<Path> generated = filesUnder(classes, ".class");
      kotlinc(join(kotlinFiles, javaFiles), List.of());
      List<Path> compiled = filesUnder(classes, ".class").stream().filter(file -> !generated.contains(file)).toList();
      kotlin.get().readClasses(compiled, program.places.kotlin);
    }
    if (javaFiles.isEmpty() || usesKapt && options.contains("-proc:only")) return;
    javac(javaFiles, options, usesKapt ? List.of() : observer.processors(program));
  }

  private void kotlinc(List<Path> sources, List<String> further) throws IOException, Failure {
    List<String> arguments = new ArrayList<>(Files.readAllLines(program.folder().resolve("kotlinc-arguments")));
    arguments.addAll(List.of("-classpath", libraries.classPath, "-d", classes.toString()));
    further.forEach(argument -> arguments.add(argument.replace("$FOLDER", program.folder().toString())));
    sources.forEach(source -> arguments.add(source.toString()));
    Optional<String> error = kotlin.get().compile(arguments);
    if (error.isPresent()) throw new Failure(error.get(), false);
  }

  private void javac(List<Path> sources, List<String> options, List<Processor> processors) throws IOException, Failure {
    var errors = libraries.compile(sources, classes, options, task -> {
      task.setProcessors(processors);
      program.places.learnFrom(task);
    });
    for (var error : errors) {
      if (error.getCode().equals("compiler.err.proc.messager")) throw new Failure(error.getMessage(Locale.ROOT), true);
    }
    if (!errors.isEmpty()) throw new Failure(errors.get(0).toString(), false);
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
