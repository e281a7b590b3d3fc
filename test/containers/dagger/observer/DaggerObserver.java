package observer;

import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dagger.internal.codegen.ComponentProcessor;
import dagger.model.Binding;
import dagger.model.BindingGraph;
import dagger.spi.BindingGraphPlugin;
import dagger.spi.DiagnosticReporter;
import harness.Observer;
import harness.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** Takes the verdict from Dagger's compiler, and the edges from the graph that it hands to plugins. */
public final class DaggerObserver implements Observer, BindingGraphPlugin {
  private static final Pattern OPTION = Pattern.compile("-Adagger\\.[^<\\s]+");

  private Program program;
  private Trees trees;

  @Override
  public List<Processor> processors(Program program) {
    this.program = program;
    List<Processor> processors = new ArrayList<>(List.of(new TreeFinder()));
    for (Processor found : Observer.super.processors(program)) {
      processors.add(found instanceof ComponentProcessor ? ComponentProcessor.forTesting(this) : found);
    }
    return processors;
  }

  /** Without a Main, as in an Android program, there is nothing to run, so the generated code is not compiled. */
  @Override
  public List<String> compilerOptions(Program program) {
    List<String> options = new ArrayList<>(Observer.super.compilerOptions(program));
    options.add("-Adagger.formatGeneratedSource=disabled");
    // Hilt's Gradle plugin sets this option too.
    options.add("-Adagger.hilt.android.internal.disableAndroidSuperclassValidation=true");
    if (!hasMain(program)) options.add("-proc:only");
    try {
      OPTION.matcher(Files.readString(program.folder().resolve("pom.xml"))).results().forEach(found -> options.add(found.group()));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return options;
  }

  @Override
  public void observe(Program program) throws Throwable {
    if (hasMain(program)) program.runMain();
  }

  @Override
  public void visitGraph(BindingGraph graph, DiagnosticReporter reporter) {
    if (graph.isFullBindingGraph()) return;
    for (BindingGraph.DependencyEdge edge : graph.dependencyEdges()) {
      if (graph.network().incidentNodes(edge).target() instanceof Binding binding) {
        edge.dependencyRequest().requestElement().map(this::placeOf)
            .ifPresent(place -> endsOf(binding, graph).forEach(name -> program.served(place, name)));
      }
    }
  }

  private static Stream<String> endsOf(Binding binding, BindingGraph graph) {
    return switch (binding.kind()) {
      case DELEGATE, MULTIBOUND_SET, MULTIBOUND_MAP, OPTIONAL -> graph.requestedBindings(binding).stream().flatMap(next -> endsOf(next, graph));
      case INJECTION, ASSISTED_INJECTION -> Stream.of(binding.bindingElement().get().getEnclosingElement().getSimpleName().toString());
      default -> binding.bindingElement().map(DaggerObserver::writtenName).stream();
    };
  }

  /** Kotlin adds its module to the name of an internal function. */
  private static String writtenName(Element element) {
    return element.getSimpleName().toString().replaceFirst("\\$main$", "");
  }

  private String placeOf(Element element) {
    String inKotlin = program.placeOfStub(element);
    if (inKotlin != null) return inKotlin;
    TreePath path = trees.getPath(element);
    if (path == null) return null;
    var unit = path.getCompilationUnit();
    long line = unit.getLineMap().getLineNumber(trees.getSourcePositions().getEndPosition(unit, path.getLeaf()) - 1);
    return program.folder().relativize(Path.of(unit.getSourceFile().toUri())).toString().replace('\\', '/') + ":" + line;
  }

  private static boolean hasMain(Program program) {
    try (Stream<Path> files = Files.walk(program.folder())) {
      return files.anyMatch(file -> file.endsWith("Main.java") || file.endsWith("Main.kt"));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** A plugin is not given the compiler's trees, but a processor is. */
  @SupportedAnnotationTypes("*")
  private final class TreeFinder extends AbstractProcessor {
    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      trees = Trees.instance(processingEnv);
      return false;
    }
  }
}
