package observer;

import com.google.inject.Binding;
import com.google.inject.ConfigurationException;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.multibindings.MapBinderBinding;
import com.google.inject.multibindings.MultibinderBinding;
import com.google.inject.multibindings.MultibindingsTargetVisitor;
import com.google.inject.multibindings.OptionalBinderBinding;
import com.google.inject.spi.ConstructorBinding;
import com.google.inject.spi.ConvertedConstantBinding;
import com.google.inject.spi.DefaultBindingTargetVisitor;
import com.google.inject.spi.ElementSource;
import com.google.inject.spi.ExposedBinding;
import com.google.inject.spi.InstanceBinding;
import com.google.inject.spi.LinkedKeyBinding;
import com.google.inject.spi.ProviderBinding;
import com.google.inject.spi.ProviderKeyBinding;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Follows a key to the ends of its chains of bindings, through Guice's own SPI. */
final class Chains {
  private Chains() {}

  /** The names of the classes and provider methods that serve the key. Instances are named as the graph names them. */
  static List<String> endsOf(Injector injector, Key<?> key) {
    try {
      return ends(injector.getBinding(key)).toList();
    } catch (ConfigurationException skipped) {
      // An optional member that the injector left out, or an assisted parameter.
      return List.of();
    }
  }

  private static Stream<String> ends(Binding<?> binding) {
    Injector injector = Recorder.injectorOf(binding);
    if (binding instanceof ConstructorBinding<?> built) {
      return Stream.of(built.getConstructor().getDeclaringType().getRawType().getSimpleName());
    }
    if (binding instanceof InstanceBinding<?> given) return Stream.of(nameOf(given));
    if (binding instanceof ConvertedConstantBinding<?> converted) return ends(injector.getBinding(converted.getSourceKey()));
    if (binding instanceof LinkedKeyBinding<?> link) return ends(injector.getBinding(link.getLinkedKey()));
    if (binding instanceof ProviderKeyBinding<?> link) return ends(injector.getBinding(link.getProviderKey()));
    if (binding instanceof ProviderBinding<?> provider) return ends(injector.getBinding(provider.getProvidedKey()));
    if (binding instanceof ExposedBinding<?> exposed) return ends(exposed.getPrivateElements().getInjector().getBinding(binding.getKey()));
    List<Binding<?>> elements = elementsOf(injector, binding.getKey());
    if (elements != null) return elements.stream().flatMap(Chains::ends);
    Object source = binding.getSource() instanceof ElementSource element ? element.getDeclaringSource() : null;
    return source instanceof Method method ? Stream.of(method.getName()) : Stream.empty();
  }

  private static String nameOf(InstanceBinding<?> binding) {
    Object instance = binding.getInstance();
    return instance instanceof String || instance instanceof Number
        ? "an instance of " + binding.getKey().getTypeLiteral().getRawType().getSimpleName()
        : "new " + instance.getClass().getSimpleName() + "(\u2026)";
  }

  /** The elements of the multibinder, map binder or optional binder that binds the key in any of its shapes; else null. */
  private static List<Binding<?>> elementsOf(Injector injector, Key<?> key) {
    ElementFinder finder = new ElementFinder(injector.getBinding(key));
    for (Binding<?> binding : injector.getBindings().values()) {
      List<Binding<?>> elements = binding.acceptTargetVisitor(finder);
      if (elements != null) return elements;
    }
    return null;
  }

  private static final class ElementFinder extends DefaultBindingTargetVisitor<Object, List<Binding<?>>>
      implements MultibindingsTargetVisitor<Object, List<Binding<?>>> {
    private final Binding<?> view;

    ElementFinder(Binding<?> view) {
      this.view = view;
    }

    @Override
    public List<Binding<?>> visit(MultibinderBinding<?> set) {
      return set.containsElement(view) ? unlessElement(set.getElements()) : null;
    }

    @Override
    public List<Binding<?>> visit(MapBinderBinding<?> map) {
      List<Binding<?>> values = new ArrayList<>();
      for (Map.Entry<?, Binding<?>> entry : map.getEntries()) values.add(entry.getValue());
      return map.containsElement(view) ? unlessElement(values) : null;
    }

    @Override
    public List<Binding<?>> visit(OptionalBinderBinding<?> optional) {
      Binding<?> chosen = optional.getActualBinding() != null ? optional.getActualBinding() : optional.getDefaultBinding();
      if (!optional.containsElement(view)) return null;
      return chosen == null ? List.of() : unlessElement(List.of(chosen));
    }

    /** A binder contains its elements as well as its shapes. */
    private List<Binding<?>> unlessElement(List<Binding<?>> elements) {
      return elements.stream().anyMatch(element -> element.getKey().equals(view.getKey())) ? null : elements;
    }
  }
}
