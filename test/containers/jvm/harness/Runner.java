package harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/**
 * Judges the programs in the folders 0, 1, ... of the working folder, whose file "class-paths" has a line for each.
 * Each folder gets a file "report": the outcome and the error, then a place and a provider a line, split by tabs.
 */
public final class Runner {
  private static final int SECONDS_FOR_A_PROGRAM = 120;
  private static List<Path> kotlinClassPath;
  private static Kotlin kotlin;

  /** Takes the observer's folder and class, and then the class path of the Kotlin compiler. */
  public static void main(String[] arguments) throws Exception {
    kotlinClassPath = Stream.of(arguments).skip(2).map(Path::of).toList();
    Map<String, Libraries> opened = new HashMap<>();
    List<String> classPaths = Files.readAllLines(Path.of("class-paths"));
    for (int index = 0; index < classPaths.size(); index++) {
      String classPath = classPaths.get(index);
      if (!opened.containsKey(classPath)) opened.put(classPath, new Libraries(classPath, Path.of(arguments[0])));
      Libraries libraries = opened.get(classPath);
      Observer observer = (Observer) libraries.loader.loadClass(arguments[1]).getConstructor().newInstance();
      Program program = new Program(Path.of(String.valueOf(index)).toAbsolutePath());
      String outcome = judgeInTime(program, libraries, observer);
      Files.writeString(program.folder().resolve("report"), outcome + "\n" + String.join("\n", program.edges));
    }
    // Threads and shutdown hooks that the programs left behind must not keep the JVM alive.
    Runtime.getRuntime().halt(0);
  }

  private static String judgeInTime(Program program, Libraries libraries, Observer observer) throws Exception {
    FutureTask<String> judging = new FutureTask<>(() -> judge(program, libraries, observer));
    Thread thread = new Thread(judging, "main");
    thread.setContextClassLoader(libraries.loader);
    thread.setDaemon(true);
    thread.start();
    try {
      return judging.get(SECONDS_FOR_A_PROGRAM, TimeUnit.SECONDS);
    } catch (ExecutionException crash) {
      return row("not run", "the compiler or the observer threw " + crash.getCause());
    } catch (TimeoutException late) {
      judging.cancel(true);
      return row("not run", "it took more than " + SECONDS_FOR_A_PROGRAM + " s");
    }
  }

  private static String judge(Program program, Libraries libraries, Observer observer) throws IOException {
    Build build = new Build(program, libraries, observer, Runner::kotlin);
    try {
      build.run();
    } catch (Build.Failure failure) {
      return row(failure.isVerdict ? "fails" : "not run", failure.getMessage().replace(program.folder() + "/", ""));
    }

    try (Stream<Path> all = Files.walk(program.folder())) {
      Stream<Path> resources = all.filter(folder -> folder.endsWith("src/main/resources"));
      program.loader = Libraries.loaderOf(Stream.concat(Stream.of(build.classes), resources).toList(), libraries.loader);
    }
    Thread.currentThread().setContextClassLoader(program.loader);
    try {
      observer.observe(program);
      return "starts";
    } catch (Program.NotRun fault) {
      return row("not run", fault.getMessage());
    } catch (Throwable failure) {
      if (System.getenv("DI_GRAPH_JVM_OUTPUT") != null) failure.printStackTrace();
      return row("fails", observer.describe(failure));
    }
  }

  /** One for all programs: its first run takes ten times as long as a later one. */
  private static synchronized Kotlin kotlin() {
    try {
      if (kotlin == null) {
        ClassLoader loader = Libraries.loaderOf(kotlinClassPath, Runner.class.getClassLoader());
        kotlin = (Kotlin) loader.loadClass("kotlinc.Compiler").getConstructor().newInstance();
      }
      return kotlin;
    } catch (IOException | ReflectiveOperationException failure) {
      throw new IllegalStateException("The Kotlin compiler does not start: " + failure.getCause(), failure);
    }
  }

  private static String row(String outcome, String error) {
    return outcome + "\t" + error.strip().replaceAll("\\s+", " ");
  }
}
