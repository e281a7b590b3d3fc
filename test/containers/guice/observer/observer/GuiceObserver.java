package observer;

import com.google.inject.ConfigurationException;
import com.google.inject.CreationException;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Message;
import harness.Observer;
import harness.Program;
import java.util.Collection;

public class GuiceObserver implements Observer {
  @Override
  public void observe(Program program) throws Throwable {
    Recorder recorder = Recorder.start(program::placeOfCaller);
    program.runMain();
    try {
      report(recorder, program);
    } catch (RuntimeException | StackOverflowError failure) {
      throw new Program.NotRun("its edges could not be read: " + failure);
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
