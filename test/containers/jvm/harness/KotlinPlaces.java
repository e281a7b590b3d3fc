package harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The places of Kotlin declarations, by the names that they have on the JVM. A declaration is on the line of its name. */
public final class KotlinPlaces {
  /** `type` is the simple name as it is written. */
  public record Parameter(String type, String place) {}

  private record Method(String place, List<Parameter> parameters) {
    long likenessTo(List<String> types) {
      return IntStream.range(0, types.size()).filter(index -> parameters.get(index).type().equalsIgnoreCase(types.get(index))).count();
    }
  }

  private final Path folder;
  private final Map<String, String> fields = new HashMap<>();
  private final Map<String, List<Method>> methods = new HashMap<>();
  private final Map<String, Path> files = new HashMap<>();
  final Map<String, IntFunction<String>> linesOfClass = new TreeMap<>();
  final Set<String> mainClasses = new TreeSet<>();

  KotlinPlaces(Path folder) {
    this.folder = folder;
  }

  public String place(Path file, int line) {
    return folder.relativize(file).toString().replace('\\', '/') + ":" + line;
  }

  public void addFile(String packageName, Path file) {
    files.put(packageName + "/" + file.getFileName(), file);
  }

  /** A class file names its source by the package and the file's name alone. Null for a library's file. */
  public String place(String internalClassName, String fileName, int line) {
    String packageName = internalClassName.substring(0, Math.max(0, internalClassName.lastIndexOf('/'))).replace('/', '.');
    Path file = files.get(packageName + "/" + fileName);
    return file == null ? null : place(file, line);
  }

  public void addField(String owner, String name, String place) {
    fields.put(owner + "#" + name, place);
  }

  public void addMethod(String owner, String name, String place, List<Parameter> parameters) {
    methods.computeIfAbsent(owner + "#" + name, key -> new ArrayList<>()).add(new Method(place, parameters));
  }

  public void addClass(String name, boolean hasMain, IntFunction<String> placeOfLine) {
    linesOfClass.put(name, placeOfLine);
    if (hasMain) mainClasses.add(name);
  }

  String ofLine(String className, int line) {
    return linesOfClass.containsKey(className) ? linesOfClass.get(className).apply(line) : null;
  }

  String ofField(String owner, String name) {
    return fields.get(owner + "#" + name);
  }

  /** Of the parameter with this index, or of the method itself for -1. */
  String ofMethod(String owner, String name, List<String> types, int index) {
    // The compiler adds the module to the name of an internal member, and a hash to that of one that takes a value class.
    return methods.getOrDefault(owner + "#" + name.replaceAll("[$-].*", ""), List.of()).stream()
        .filter(method -> method.parameters().size() == types.size())
        .max(Comparator.comparing(method -> method.likenessTo(types)))
        .map(method -> index < 0 ? method.place() : method.parameters().get(index).place())
        .orElse(null);
  }
}
