package observer;

import com.google.inject.Binder;
import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import com.google.inject.internal.BindingImpl;
import com.google.inject.matcher.AbstractMatcher;
import com.google.inject.matcher.Matchers;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.HasDependencies;
import com.google.inject.spi.InjectionListener;
import com.google.inject.spi.InjectionPoint;
import com.google.inject.spi.ProvisionListener;
import com.google.inject.spi.StaticInjectionRequest;
import com.google.inject.spi.TypeEncounter;
import com.google.inject.spi.TypeListener;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Notes every injector, injected object and lookup of one program, to read their edges once it has run. */
public final class Recorder implements Module {
  private record Injected(TypeLiteral<?> type, Provider<Injector> injector) {}

  record Lookup(String place, Injector injector, Key<?> key) {}

  private static Recorder current;

  final List<Lookup> lookups = new ArrayList<>();
  private final Set<Injector> injectors = new LinkedHashSet<>();
  private final Set<Injected> injected = new LinkedHashSet<>();
  private final Supplier<String> placeOfCaller;

  private Recorder(Supplier<String> placeOfCaller) {
    this.placeOfCaller = placeOfCaller;
  }

  static Recorder start(Supplier<String> placeOfCaller) {
    current = new Recorder(placeOfCaller);
    return current;
  }

  public static Recorder current() {
    return current;
  }

  @Override
  public void configure(Binder binder) {
    // The matcher is shown the bindings of child injectors and private modules too. It matches none, so the listener never runs.
    binder.bindListener(new AbstractMatcher<Binding<?>>() {
      @Override
      public boolean matches(Binding<?> binding) {
        if (injectorOf(binding) != null) injectors.add(injectorOf(binding));
        return false;
      }
    }, new ProvisionListener() {
      @Override
      public <T> void onProvision(ProvisionInvocation<T> provision) {}
    });
    binder.bindListener(Matchers.any(), new TypeListener() {
      @Override
      public <I> void hear(TypeLiteral<I> type, TypeEncounter<I> encounter) {
        Injected target = new Injected(type, encounter.getProvider(Injector.class));
        encounter.register((InjectionListener<I>) instance -> injected.add(target));
      }
    });
  }

  /** The same injector, with the place of each lookup noted. */
  public Injector watch(Injector injector) {
    injectors.add(injector);
    return (Injector) Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Injector.class}, (self, method, given) -> {
      if (method.getName().equals("getInstance") || method.getName().equals("getProvider")) {
        lookups.add(new Lookup(placeOfCaller.get(), injector, given[0] instanceof Key<?> key ? key : Key.get((Class<?>) given[0])));
      }
      try {
        Object result = method.invoke(injector, given);
        return method.getName().equals("createChildInjector") ? watch((Injector) result) : result;
      } catch (InvocationTargetException thrown) {
        throw thrown.getCause();
      }
    });
  }

  /** Visits each dependency that has a field or parameter, with the injector that serves it. */
  void forEachDependency(BiConsumer<Injector, Dependency<?>> visitor) {
    BiConsumer<Injector, Set<Dependency<?>>> visit = (injector, dependencies) -> dependencies.stream()
        .filter(dependency -> dependency.getInjectionPoint() != null).forEach(dependency -> visitor.accept(injector, dependency));
    for (Injector injector : List.copyOf(injectors)) {
      for (Object element : elementsOf(injector)) {
        if (element instanceof HasDependencies binding) visit.accept(injector, binding.getDependencies());
        if (element instanceof StaticInjectionRequest request) {
          visit.accept(injector, Dependency.forInjectionPoints(request.getInjectionPoints()));
        }
      }
    }
    for (Injected target : List.copyOf(injected)) {
      visit.accept(target.injector().get(), Dependency.forInjectionPoints(InjectionPoint.forInstanceMethodsAndFields(target.type())));
    }
  }

  /** Before Guice 4.2.3, an injector lists only its bindings. */
  private static List<?> elementsOf(Injector injector) {
    try {
      return (List<?>) Injector.class.getMethod("getElements").invoke(injector);
    } catch (ReflectiveOperationException absent) {
      return List.copyOf(injector.getAllBindings().values());
    }
  }

  static Injector injectorOf(Binding<?> binding) {
    return ((BindingImpl<?>) binding).getInjector();
  }
}
