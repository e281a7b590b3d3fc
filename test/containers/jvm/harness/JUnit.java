package harness;

import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Runs tests on the JUnit Platform. It goes by reflection, since most programs have no JUnit on their class path. */
public final class JUnit {
  private static final String PLATFORM = "org.junit.platform.";

  /** False if the program has no tests. Throws the first failure. */
  public static boolean run(Program program) throws Throwable {
    if (program.loader().getResource("org/junit/jupiter/api/Test.class") == null) return false;
    List<Class<?>> tests = program.classes().stream().filter(JUnit::isTest).toList();
    for (Class<?> test : tests) run(test);
    return !tests.isEmpty();
  }

  private static boolean isTest(Class<?> type) {
    return !Modifier.isAbstract(type.getModifiers()) && Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
        .flatMap(method -> Arrays.stream(method.getAnnotations()))
        .anyMatch(annotation -> annotation.annotationType().getName().equals("org.junit.jupiter.api.Test"));
  }

  private static void run(Class<?> test) throws Throwable {
    Object selector = type("engine.discovery.DiscoverySelectors").getMethod("selectClass", Class.class).invoke(null, test);
    Class<?> builders = type("launcher.core.LauncherDiscoveryRequestBuilder");
    Object builder = builders.getMethod("request").invoke(null);
    builders.getMethod("selectors", List.class).invoke(builder, List.of(selector));
    Object listener = type("launcher.listeners.SummaryGeneratingListener").getConstructor().newInstance();
    Object listeners = Array.newInstance(type("launcher.TestExecutionListener"), 1);
    Array.set(listeners, 0, listener);
    type("launcher.Launcher").getMethod("execute", type("launcher.LauncherDiscoveryRequest"), listeners.getClass())
        .invoke(type("launcher.core.LauncherFactory").getMethod("create").invoke(null), builders.getMethod("build").invoke(builder), listeners);
    Object summary = listener.getClass().getMethod("getSummary").invoke(listener);
    List<?> failures = (List<?>) type("launcher.listeners.TestExecutionSummary").getMethod("getFailures").invoke(summary);
    if (failures.isEmpty()) return;
    throw (Throwable) type("launcher.listeners.TestExecutionSummary$Failure").getMethod("getException").invoke(failures.get(0));
  }

  private static Class<?> type(String name) throws ClassNotFoundException {
    return Thread.currentThread().getContextClassLoader().loadClass(PLATFORM + name);
  }
}
