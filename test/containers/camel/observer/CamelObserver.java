package observer;

import harness.Observer;
import harness.Program;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.CamelContextTracker;

/**
 * Reads the bean behind each `bean` and `to("bean:")` step of a started context. It uses reflection, so that it compiles
 * against Camel 2 to 4; only Camel 3.15 and later know the line of a step, so older ones give a verdict and no edges.
 */
public final class CamelObserver implements Observer {
  private Program program;

  @Override
  public void observe(Program observed) throws Throwable {
    program = observed;
    CamelContextTracker tracker = new CamelContextTracker() {
      @Override
      public void contextCreated(CamelContext context) {
        try {
          watch(context);
        } catch (Exception failure) {
          throw new Program.NotRun("the context cannot be watched: " + failure);
        }
      }
    };
    tracker.open();
    try {
      program.runMain();
    } finally {
      tracker.close();
    }
  }

  private void watch(CamelContext context) throws Exception {
    if (context.getVersion().startsWith("2.")) return;
    call(context, "setSourceLocationEnabled", true);
    context.addStartupListener((started, alreadyStarted) -> {
      for (Object route : (List<?>) call(started, "getRouteDefinitions")) report(started, route);
    });
  }

  private void report(CamelContext context, Object step) throws Exception {
    Object processor = call(step, "getId") instanceof String id ? context.getProcessor(id) : null;
    Object bean = switch ((String) call(step, "getShortName")) {
      case "bean" -> call(processor, "getBean");
      case "to" -> call(call(call(processor, "getDestination"), "getProcessor"), "getBean");
      default -> null;
    };
    if (bean != null) program.served(placeOf(step), providerOf(context, bean));
    for (Object output : (List<?>) call(step, "getOutputs")) report(context, output);
  }

  private String placeOf(Object step) throws Exception {
    String name = String.valueOf(call(step, "getLocation")).replaceAll(".*[:/]", "");
    return fileNamed(name) + ":" + call(step, "getLineNumber");
  }

  private String fileNamed(String name) throws IOException {
    try (Stream<Path> all = Files.walk(program.folder().resolve("src"))) {
      return all.filter(file -> file.endsWith(name)).map(file -> program.folder().relativize(file).toString().replace('\\', '/')).findFirst().orElse(name);
    }
  }

  /** The `@BindToRegistry` method that made the bean, or else its class. */
  private String providerOf(CamelContext context, Object bean) throws Exception {
    for (Class<?> type : program.classes()) {
      for (Method method : type.getDeclaredMethods()) {
        for (Annotation annotation : method.getAnnotations()) {
          if (!annotation.annotationType().getSimpleName().equals("BindToRegistry")) continue;
          String name = (String) annotation.annotationType().getMethod("value").invoke(annotation);
          if (context.getRegistry().lookupByName(name.isEmpty() ? method.getName() : name) == bean) return method.getName();
        }
      }
    }
    return bean.getClass().getSimpleName();
  }

  /** Null if there is no target, or it has no such method. */
  private static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
    if (target == null) return null;
    for (Method method : target.getClass().getMethods()) {
      if (method.getName().equals(name) && method.getParameterCount() == arguments.length) return method.invoke(target, arguments);
    }
    return null;
  }
}
