package harness;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Learns from the compiler on which line each field and parameter ends, which is where its marker stands. */
final class Places {
  private final Path folder;
  private final Map<String, String> fileOfClass = new TreeMap<>();
  private final Map<String, String> declarations = new HashMap<>();
  private final Set<String> mainClasses = new TreeSet<>();
  final KotlinPlaces kotlin;

  Places(Path folder) {
    this.kotlin = new KotlinPlaces(folder);
    this.folder = folder;
  }

  Set<String> classNames() {
    return union(fileOfClass.keySet(), kotlin.linesOfClass.keySet());
  }

  Set<String> mainClasses() {
    return union(mainClasses, kotlin.mainClasses);
  }

  private static Set<String> union(Set<String> first, Set<String> second) {
    Set<String> all = new TreeSet<>(first);
    all.addAll(second);
    return all;
  }

  String ofLine(String className, int line) {
    return fileOfClass.containsKey(className) ? fileOfClass.get(className) + ":" + line : kotlin.ofLine(className, line);
  }

  String ofField(Class<?> owner, String name) {
    return declarations.getOrDefault(owner.getName() + "#" + name, kotlin.ofField(owner.getName(), name));
  }

  String ofParameter(Executable executable, int index) {
    Parameter[] all = executable.getParameters();
    List<Parameter> written = Arrays.stream(all).filter(each -> !each.isSynthetic() && !each.getName().startsWith("this$")).toList();
    String method = executable instanceof java.lang.reflect.Method ? executable.getName() : "<init>";
    List<String> types = written.stream().map(each -> each.getType().getSimpleName()).toList();
    Class<?> owner = executable.getDeclaringClass();
    String place = declarations.get(owner.getName() + "#" + method + types + written.indexOf(all[index]));
    if (place == null) place = kotlin.ofMethod(owner.getName(), method, types, written.indexOf(all[index]));
    return place != null ? place : ofField(owner, all[index].getName());
  }

  /** Of a field, method or parameter in one of kapt's stubs. */
  String ofStub(Element element) {
    Element member = element.getKind() == ElementKind.PARAMETER ? element.getEnclosingElement() : element;
    String owner = binaryName(member.getEnclosingElement());
    if (!(member instanceof ExecutableElement method)) return kotlin.ofField(owner, member.getSimpleName().toString());
    List<String> types = method.getParameters().stream().map(each -> each.asType().toString().replaceAll("<.*", "").replaceAll(".*[. ]", "")).toList();
    return kotlin.ofMethod(owner, method.getSimpleName().toString(), types, method.getParameters().indexOf(element));
  }

  private static String binaryName(Element type) {
    return type.getEnclosingElement() instanceof TypeElement outer ? binaryName(outer) + "$" + type.getSimpleName() : type.toString();
  }

  void learnFrom(JavacTask task) {
    task.addTaskListener(new TaskListener() {
      @Override
      public void finished(TaskEvent event) {
        if (event.getKind() != TaskEvent.Kind.ANALYZE) return;
        TreePath path = Trees.instance(task).getPath(event.getTypeElement());
        if (path != null) new Scanner(task, path.getCompilationUnit()).scan(path, null);
      }
    });
  }

  private final class Scanner extends TreePathScanner<Void, Void> {
    private final JavacTask task;
    private final Trees trees;
    private final CompilationUnitTree unit;
    private final String file;
    private final String text;

    Scanner(JavacTask task, CompilationUnitTree unit) {
      this.task = task;
      this.trees = Trees.instance(task);
      this.unit = unit;
      this.file = folder.relativize(Path.of(unit.getSourceFile().toUri())).toString().replace('\\', '/');
      try {
        this.text = unit.getSourceFile().getCharContent(true).toString();
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }

    @Override
    public Void visitClass(ClassTree tree, Void nothing) {
      if (trees.getElement(getCurrentPath()) instanceof TypeElement type) {
        fileOfClass.put(nameOf(type), file);
        if (ElementFilter.methodsIn(type.getEnclosedElements()).stream().anyMatch(each -> each.getSimpleName().contentEquals("main"))) {
          mainClasses.add(nameOf(type));
        }
      }
      return super.visitClass(tree, nothing);
    }

    @Override
    public Void visitVariable(VariableTree tree, Void nothing) {
      int start = (int) trees.getSourcePositions().getStartPosition(unit, tree);
      int end = (int) trees.getSourcePositions().getEndPosition(unit, tree);
      boolean written = 0 <= start && start < end && end <= text.length() && text.substring(start, end).contains(tree.getName());
      String key = written ? keyOf(trees.getElement(getCurrentPath())) : null;
      if (key != null) declarations.put(key, file + ":" + unit.getLineMap().getLineNumber(end - 1));
      return super.visitVariable(tree, nothing);
    }

    private String keyOf(Element variable) {
      if (variable == null) return null;
      if (variable.getKind().isField()) return nameOf(variable.getEnclosingElement()) + "#" + variable.getSimpleName();
      if (!(variable.getEnclosingElement() instanceof ExecutableElement method) || method.asType() == null) return null;
      int index = method.getParameters().indexOf(variable);
      if (index < 0) return null;
      List<String> types = method.getParameters().stream()
          .map(each -> task.getTypes().erasure(each.asType()).toString().replace("...", "[]").replaceAll(".*[. ]", "")).toList();
      return nameOf(method.getEnclosingElement()) + "#" + method.getSimpleName() + types + index;
    }

    private String nameOf(Element type) {
      return task.getElements().getBinaryName((TypeElement) type).toString();
    }
  }
}
