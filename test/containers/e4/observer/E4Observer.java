package observer;

import harness.Observer;
import harness.Program;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.IdentityHashMap;
import java.util.Map;
import org.eclipse.e4.core.contexts.ContextInjectionFactory;
import org.eclipse.e4.core.di.IInjector;
import org.eclipse.e4.core.di.InjectorFactory;
import org.eclipse.e4.core.di.suppliers.PrimaryObjectSupplier;
import sun.misc.Unsafe;

/** Puts a {@link Tap} around each supplier that ContextInjectionFactory hands to the real injector. */
public final class E4Observer implements Observer {
  @Override
  public void observe(Program program) throws Throwable {
    Map<PrimaryObjectSupplier, Tap> taps = new IdentityHashMap<>();
    install((IInjector) Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {IInjector.class}, (proxy, method, arguments) -> {
      for (int index = 0; index < arguments.length; index++) {
        if (arguments[index] instanceof PrimaryObjectSupplier real) arguments[index] = taps.computeIfAbsent(real, key -> new Tap(real, program));
      }
      try {
        return method.invoke(InjectorFactory.getDefault(), arguments);
      } catch (InvocationTargetException thrown) {
        throw thrown.getCause();
      }
    }));
    program.runMain();
    taps.values().forEach(Tap::reportFields);
  }

  /** The field is static and final, and the jar is signed, so neither reflection nor a class of the same name can replace it. */
  private static void install(IInjector injector) throws ReflectiveOperationException {
    Field field = Class.forName(ContextInjectionFactory.class.getName()).getDeclaredField("injector");
    Field access = Unsafe.class.getDeclaredField("theUnsafe");
    access.setAccessible(true);
    Unsafe unsafe = (Unsafe) access.get(null);
    unsafe.putObject(unsafe.staticFieldBase(field), unsafe.staticFieldOffset(field), injector);
  }
}
