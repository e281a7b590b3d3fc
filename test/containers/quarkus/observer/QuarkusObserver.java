package observer;

import harness.Observer;
import harness.Program;
import io.quarkus.bootstrap.app.CuratedApplication;
import io.quarkus.bootstrap.app.QuarkusBootstrap;
import io.quarkus.bootstrap.app.RunningQuarkusApplication;
import io.quarkus.bootstrap.model.ApplicationModelBuilder;
import io.quarkus.bootstrap.model.CapabilityContract;
import io.quarkus.bootstrap.model.PlatformImportsImpl;
import io.quarkus.maven.dependency.ResolvedDependencyBuilder;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Properties;
import java.util.function.BiFunction;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;

/**
 * Augments and starts each program with Quarkus's own bootstrap. Programs with the same libraries take turns in one application
 * folder, as the versions of an application do in dev mode, so that the extensions' classes are loaded once.
 */
public final class QuarkusObserver implements Observer {
  private static CuratedApplication application;
  private static Path root;

  @Override
  public List<Processor> processors(Program program) {
    return List.of();
  }

  @Override
  public void observe(Program program) throws Throwable {
    Thread.currentThread().setContextClassLoader(getClass().getClassLoader());
    if (root == null) root = Files.createTempDirectory(program.folder().getParent(), "application");
    install(program);
    if (application == null) application = bootstrap();
    System.setProperty("quarkus.test.profile", Files.exists(program.folder().resolve("src/test")) ? "test" : "prod");
    var startup = application.createAugmentor().createInitialRuntimeApplication();
    try (RunningQuarkusApplication running = startup.run()) {
      Thread.currentThread().setContextClassLoader(running.getClassLoader());
      reportEdges(program, running.getClassLoader());
    }
  }

  @Override
  public String describe(Throwable failure) {
    String root = Observer.super.describe(failure);
    return String.join(" ", root.lines().limit(2).toList()).replaceAll("\\s+- injection target.*", "");
  }

  private static void install(Program program) throws Exception {
    try (Stream<Path> old = Files.walk(root)) {
      for (Path file : old.skip(1).sorted(Comparator.reverseOrder()).toList()) Files.delete(file);
    }
    for (String part : List.of("target", "src/main/resources")) {
      Path folder = program.folder().resolve(part);
      if (!Files.exists(folder)) continue;
      try (Stream<Path> all = Files.walk(folder)) {
        for (Path file : all.filter(Files::isRegularFile).toList()) {
          Path target = root.resolve(folder.relativize(file));
          Files.createDirectories(target.getParent());
          Files.copy(file, target);
        }
      }
    }
  }

  private CuratedApplication bootstrap() throws Exception {
    // The platform's BOM would define it. No native image is built.
    System.setProperty("platform.quarkus.native.builder-image", "none");
    var model = new ApplicationModelBuilder()
        .setAppArtifact(artifact("program", "program", "1", root))
        .setPlatformImports(new PlatformImportsImpl());
    for (URL url : ((URLClassLoader) getClass().getClassLoader()).getURLs()) {
      Path jar = Path.of(url.toURI());
      if (Files.isRegularFile(jar)) addLibrary(model, jar);
    }
    return QuarkusBootstrap.builder()
        .setApplicationRoot(root)
        .setExistingModel(model.build())
        .setMode(QuarkusBootstrap.Mode.TEST)
        .setIsolateDeployment(true)
        .setBaseClassLoader(getClass().getClassLoader())
        .setTargetDirectory(Files.createTempDirectory(root.getParent(), "build"))
        .build()
        .bootstrap();
  }

  /** A jar's path in Maven's repository gives its coordinates. */
  private static void addLibrary(ApplicationModelBuilder model, Path jar) throws Exception {
    Path name = jar.getParent().getParent();
    String group = name.getParent().toString().replace('\\', '/').replaceAll(".*/repository/", "").replace('/', '.');
    var library = artifact(group, name.getFileName().toString(), jar.getParent().getFileName().toString(), jar).setDeploymentCp();
    if (!library.getArtifactId().matches(".*-(deployment|processor)(-.*)?")) library.setRuntimeCp();
    try (JarFile file = new JarFile(jar.toFile())) {
      var descriptor = file.getEntry("META-INF/quarkus-extension.properties");
      if (descriptor != null) {
        Properties properties = new Properties();
        properties.load(file.getInputStream(descriptor));
        model.handleExtensionProperties(properties, library.setRuntimeExtensionArtifact().getKey());
        String provided = properties.getProperty("provides-capabilities");
        if (provided != null) model.addExtensionCapabilities(CapabilityContract.of(library.toGACTVString(), provided, null));
      }
    }
    model.addDependency(library);
  }

  private static ResolvedDependencyBuilder artifact(String group, String name, String version, Path path) {
    return ResolvedDependencyBuilder.newInstance().setGroupId(group).setArtifactId(name).setVersion(version).setResolvedPath(path);
  }

  @SuppressWarnings("unchecked")
  private static void reportEdges(Program program, ClassLoader loader) throws Exception {
    var probe = (BiFunction<AnnotatedElement, Type, List<String>>) loader.loadClass("probe.Probe").getConstructor().newInstance();
    for (Class<?> compiled : program.classes()) {
      if (compiled.getPackageName().equals("probe")) continue;
      Class<?> type = loader.loadClass(compiled.getName());
      for (Field field : type.getDeclaredFields()) {
        for (String name : probe.apply(field, field.getGenericType())) program.served(program.placeOf(field), name);
      }
      List<Executable> executables = new ArrayList<>(List.of(type.getDeclaredConstructors()));
      executables.addAll(List.of(type.getDeclaredMethods()));
      for (Executable executable : executables) {
        var parameters = executable.getParameters();
        for (int index = 0; index < parameters.length && !executable.isSynthetic(); index++) {
          for (String name : probe.apply(parameters[index], parameters[index].getParameterizedType())) {
            program.served(program.placeOf(executable, index), name);
          }
        }
      }
    }
  }
}
