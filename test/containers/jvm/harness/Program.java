package harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;

/** One program, as its observer sees it. A place is "file:line", or null for what is not in the program's sources. */
public final class Program {
  private static final Pattern RELEASE = Pattern.compile("<(?:maven\\.compiler\\.(?:release|source)|java\\.version)>([\\d.]+)<");

  private final Path folder;
  final Places places;
  final Set<String> edges = new ConcurrentSkipListSet<>();
  ClassLoader loader;

  Program(Path folder) {
    this.folder = folder;
    this.places = new Places(folder);
  }

  public Path folder() {
    return folder;
  }

  /** The Java version that the pom names, or else the JDK's. Old containers cannot read newer class files. */
  public String release() {
    try {
      Matcher named = RELEASE.matcher(Files.readString(folder.resolve("pom.xml")));
      return named.find() ? named.group(1) : String.valueOf(Runtime.version().feature());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Also the context class loader of the thread that observes. */
  public ClassLoader loader() {
    return loader;
  }

  /** Every class in the sources, loaded but not initialized. */
  public List<Class<?>> classes() throws ClassNotFoundException {
    List<Class<?>> classes = new ArrayList<>();
    for (String name : places.classNames()) classes.add(Class.forName(name, false, loader));
    return classes;
  }

  /** Calls the main method of the class named Main or MainKt, or else every main method in turn. Throws what they throw. */
  public void runMain(String... arguments) throws Throwable {
    if (places.mainClasses().isEmpty()) throw new NotRun("it has no main method");
    var named = places.mainClasses().stream().filter(main -> main.matches("(.*\\.)?Main(Kt)?")).limit(1).toList();
    for (String name : named.isEmpty() ? places.mainClasses() : named) runMainOf(name, arguments);
  }

  private void runMainOf(String name, String[] arguments) throws Throwable {
    Class<?> owner = loader.loadClass(name);
    // As the launcher does from Java 25 on: the method may lack its parameter, and need not be static.
    Method main = Arrays.stream(owner.getDeclaredMethods())
        .filter(each -> each.getName().equals("main"))
        .filter(each -> each.getParameterCount() == 0 || Arrays.equals(each.getParameterTypes(), new Class<?>[] {String[].class}))
        .max(Comparator.comparing(Method::getParameterCount))
        .orElseThrow(() -> new NotRun("it has no main method"));
    main.setAccessible(true);
    try {
      Object self = null;
      if (!Modifier.isStatic(main.getModifiers())) {
        Constructor<?> constructor = owner.getDeclaredConstructor();
        constructor.setAccessible(true);
        self = constructor.newInstance();
      }
      main.invoke(self, main.getParameterCount() == 0 ? new Object[0] : new Object[] {arguments});
    } catch (InvocationTargetException thrown) {
      throw thrown.getCause();
    }
  }

  public String placeOf(Field field) {
    return places.ofField(field.getDeclaringClass(), field.getName());
  }

  /** Of a field, or else of the parameter with this reflective index. A parameter that Lombok wrote is at its field. */
  public String placeOf(Member member, int parameter) {
    return member instanceof Field field ? placeOf(field) : places.ofParameter((Executable) member, parameter);
  }

  /** Of the Kotlin declaration that an annotation processor sees as this field, method or parameter. Null for one in Java. */
  public String placeOfStub(Element element) {
    return places.ofStub(element);
  }

  /** Of the innermost call on this thread's stack that the program's own code makes: for a lookup. */
  public String placeOfCaller() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      String place = places.ofLine(frame.getClassName(), frame.getLineNumber());
      if (place != null) return place;
    }
    return null;
  }

  /** Reports an edge. Repeats, and places without a marker, are dropped. */
  public void served(String place, String provider) {
    if (place != null) edges.add(place + "\t" + provider);
  }

  /** The container gave no verdict, because the program or its observer is at fault. */
  public static final class NotRun extends RuntimeException {
    public NotRun(String reason) {
      super(reason);
    }
  }
}
