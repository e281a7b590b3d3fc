package harness;

import com.sun.source.util.JavacTask;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** One class path with the observer on it. Its programs share the opened jars and the loaded library classes. */
final class Libraries {
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();

  private final StandardJavaFileManager files = COMPILER.getStandardFileManager(null, null, StandardCharsets.UTF_8);
  private final List<Path> entries;
  final String classPath;
  final ClassLoader loader;

  Libraries(String classPath, Path observerSources) throws IOException {
    this.classPath = classPath;
    entries = new ArrayList<>(Arrays.stream(classPath.split(File.pathSeparator)).map(Path::of).toList());
    Path observerClasses = Files.createTempDirectory(Path.of("").toAbsolutePath(), "observer");
    entries.add(0, observerClasses);
    var errors = compile(Build.filesUnder(observerSources, ".java"), observerClasses, List.of("-proc:none"), task -> {});
    if (!errors.isEmpty()) throw new IllegalStateException("The observer does not compile: " + errors);
    loader = loaderOf(entries, Libraries.class.getClassLoader());
  }

  static URLClassLoader loaderOf(List<Path> entries, ClassLoader parent) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : entries) urls.add(entry.toUri().toURL());
    return new URLClassLoader(urls.toArray(URL[]::new), parent);
  }

  /** Compiles Java files against the libraries and the classes that are already there, and gives the errors. */
  List<Diagnostic<? extends JavaFileObject>> compile(List<Path> units, Path classes, List<String> options, Consumer<JavacTask> prepare)
      throws IOException {
    Path harness = Path.of(System.getProperty("java.class.path"));
    files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(Files.createDirectories(classes)));
    files.setLocationFromPaths(StandardLocation.CLASS_PATH, Stream.concat(entries.stream(), Stream.of(harness, classes)).toList());
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    var task = (JavacTask) COMPILER.getTask(null, files, diagnostics, options, null, files.getJavaFileObjectsFromPaths(units));
    prepare.accept(task);
    task.call();
    return diagnostics.getDiagnostics().stream().filter(each -> each.getKind() == Diagnostic.Kind.ERROR).toList();
  }
}
