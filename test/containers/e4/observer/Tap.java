package observer;

import harness.Program;
import java.lang.ref.WeakReference;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.util.IdentityHashMap;
import java.util.Map;
import org.eclipse.e4.core.di.suppliers.IObjectDescriptor;
import org.eclipse.e4.core.di.suppliers.IRequestor;
import org.eclipse.e4.core.di.suppliers.PrimaryObjectSupplier;
import org.eclipse.e4.core.internal.di.Requestor;

/** Passes everything on to a context's supplier, and reports what the members that asked it were given in the end. */
final class Tap extends PrimaryObjectSupplier {
  private final PrimaryObjectSupplier real;
  private final Program program;
  /** With the object of each, which e4 holds only weakly. */
  private final Map<IRequestor, Object> requestors = new IdentityHashMap<>();

  Tap(PrimaryObjectSupplier real, Program program) {
    this.real = real;
    this.program = program;
  }

  @Override
  public void get(IObjectDescriptor[] descriptors, Object[] values, IRequestor requestor, boolean initial, boolean track, boolean group) {
    if (requestor != null) requestors.put(requestor, requestor.getRequestingObject());
    real.get(descriptors, values, requestor, initial, track, group);
  }

  /** The injector calls this just before a constructor or method, which is the only time that it holds their arguments. */
  @Override
  public void pauseRecording() {
    for (IRequestor requestor : requestors.keySet()) {
      if (part(requestor, "location") instanceof Executable member && part(requestor, "actualArgs") instanceof Object[] arguments) {
        for (int index = 0; index < arguments.length; index++) report(program.placeOf(member, index), arguments[index]);
      }
    }
    real.pauseRecording();
  }

  @Override
  public void resumeRecording() {
    real.resumeRecording();
  }

  @Override
  public WeakReference<Object> makeReference(Object object) {
    return real.makeReference(object);
  }

  void reportFields() {
    requestors.forEach((requestor, object) -> {
      if (part(requestor, "location") instanceof Field field) report(program.placeOf(field), read(field, object));
    });
  }

  private void report(String place, Object value) {
    if (value != null) program.served(place, value.getClass().getSimpleName());
  }

  private static Object part(IRequestor requestor, String name) {
    try {
      return read(Requestor.class.getDeclaredField(name), requestor);
    } catch (NoSuchFieldException failure) {
      throw new Program.NotRun("this version's Requestor has no field " + name);
    }
  }

  private static Object read(Field field, Object object) {
    try {
      field.setAccessible(true);
      return field.get(object);
    } catch (IllegalAccessException failure) {
      throw new Program.NotRun(failure.toString());
    }
  }
}
