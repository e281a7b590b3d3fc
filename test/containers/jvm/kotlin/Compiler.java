package kotlinc;

import harness.Kotlin;
import harness.KotlinPlaces;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jetbrains.kotlin.cli.CompilerConfigurationCreationKt;
import org.jetbrains.kotlin.cli.common.ExitCode;
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler;
import org.jetbrains.kotlin.cli.jvm.compiler.EnvironmentConfigFiles;
import org.jetbrains.kotlin.cli.jvm.compiler.KotlinCoreEnvironment;
import org.jetbrains.kotlin.com.intellij.openapi.util.Disposer;
import org.jetbrains.kotlin.config.CompilerConfiguration;
import org.jetbrains.kotlin.psi.KtPsiFactory;

public final class Compiler implements Kotlin {
  static {
    // Keeps the opened jars from one program to the next, as the compiler's daemon does.
    System.setProperty("kotlin.environment.keepalive", "true");
  }

  private final KtPsiFactory parser = new KtPsiFactory(
      KotlinCoreEnvironment.Companion.createForProduction(
          Disposer.newDisposable(),
          CompilerConfigurationCreationKt.create(CompilerConfiguration.Companion),
          EnvironmentConfigFiles.JVM_CONFIG_FILES).getProject(),
      false);

  @Override
  public Optional<String> compile(List<String> arguments) {
    var output = new ByteArrayOutputStream();
    ExitCode code = new K2JVMCompiler().exec(new PrintStream(output, true, StandardCharsets.UTF_8), arguments.toArray(String[]::new));
    if (code == ExitCode.OK) return Optional.empty();
    String printed = output.toString(StandardCharsets.UTF_8);
    return Optional.of(printed.lines().filter(line -> line.contains("error: ")).findFirst().orElse(printed));
  }

  @Override
  public void readSources(List<Path> sources, KotlinPlaces places) throws IOException {
    for (Path source : sources) {
      String text = Files.readString(source).replace("\r\n", "\n");
      new Declarations(source, parser.createFile(source.getFileName().toString(), text), places).read();
    }
  }

  @Override
  public void readClasses(List<Path> classFiles, KotlinPlaces places) throws IOException {
    for (Path file : classFiles) ClassLines.read(Files.readAllBytes(file), places);
  }
}
