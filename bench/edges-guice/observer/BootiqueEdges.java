package observer;

import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.HasDependencies;
import io.bootique.Bootique;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.util.List;

/** Starts Bootique with every module on the class path, and prints a line for each edge of its injector. */
public final class BootiqueEdges {
  public static void main(String[] args) {
    Injector injector = Bootique.app().autoLoadModules().createRuntime().getInstance(Injector.class);
    for (Binding<?> binding : injector.getAllBindings().values()) {
      if (!(binding instanceof HasDependencies consumer)) continue;
      for (Dependency<?> dependency : consumer.getDependencies()) {
        if (dependency.getInjectionPoint() != null) print(injector, dependency);
      }
    }
  }

  private static void print(Injector injector, Dependency<?> dependency) {
    Member member = dependency.getInjectionPoint().getMember();
    String owner = member.getDeclaringClass().getSimpleName();
    if (!member.getDeclaringClass().getName().startsWith("io.bootique.")) return;
    String point = owner + "." + (member instanceof Constructor ? owner : member.getName()) + "#" + dependency.getParameterIndex();
    List<String> makers = Chains.endsOf(injector, dependency.getKey()).stream().filter(name -> name.matches("[A-Za-z]\\w*")).toList();
    for (String maker : makers.isEmpty() ? List.of("(no class or method)") : makers) System.out.println("edge " + point + " -> " + maker);
  }
}
