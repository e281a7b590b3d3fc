package observer;

import com.google.inject.ConfigurationException;
import com.google.inject.CreationException;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Message;
import harness.Observer;
import harness.Program;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.Collection;
import java.util.List;

public class GuiceObserver implements Observer {
  @Override
  public void observe(Program program) throws Throwable {
    Recorder recorder = Recorder.start(program::placeOfCaller);
    if (Files.isDirectory(program.folder().resolve("src/test"))) runTests(program);
    else program.runMain();
    try {
      report(recorder, program);
    } catch (RuntimeException | StackOverflowError failure) {
      throw new Program.NotRun("its edges could not be read: " + failure);
    }
  }

  /** Throws the first failure under JUnit 4, which only the programs with tests have on their class path. */
  void runTests(Program program) throws Throwable {
    Class<?>[] tests = program.classes().stream()
        .filter(type -> type.getName().endsWith("Test") && !Modifier.isAbstract(type.getModifiers()))
        .toArray(Class<?>[]::new);
    if (tests.length == 0) throw new Program.NotRun("it has no test class");
    Object result = program.loader().loadClass("org.junit.runner.JUnitCore").getMethod("runClasses", Class[].class).invoke(null, (Object) tests);
    for (Object failure : (List<?>) result.getClass().getMethod("getFailures").invoke(result)) {
      throw (Throwable) failure.getClass().getMethod("getException").invoke(failure);
    }
  }

  void report(Recorder recorder, Program program) {
    recorder.forEachDependency((injector, dependency) -> {
      String place = program.placeOf(dependency.getInjectionPoint().getMember(), dependency.getParameterIndex());
      if (place != null) Chains.endsOf(injector, dependency.getKey()).forEach(name -> program.served(place, name));
    });
    for (Recorder.Lookup lookup : recorder.lookups) {
      Chains.endsOf(lookup.injector(), lookup.key()).forEach(name -> program.served(lookup.place(), name));
    }
  }

  @Override
  public String describe(Throwable failure) {
    Collection<Message> messages = failure instanceof CreationException creation ? creation.getErrorMessages()
        : failure instanceof ConfigurationException configuration ? configuration.getErrorMessages()
        : failure instanceof ProvisionException provision ? provision.getErrorMessages() : null;
    return messages == null ? Observer.super.describe(failure) : messages.iterator().next().getMessage().lines().findFirst().orElse("");
  }
}
