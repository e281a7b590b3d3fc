package com.google.inject;

import com.google.inject.internal.InternalInjectorCreator;
import java.util.List;
import observer.Recorder;

/** Stands before the library's class of this name, and makes the same injector with a recorder in it. */
public final class Guice {
  private Guice() {}

  public static Injector createInjector(Module... modules) {
    return createInjector(List.of(modules));
  }

  public static Injector createInjector(Iterable<? extends Module> modules) {
    return createInjector(Stage.DEVELOPMENT, modules);
  }

  public static Injector createInjector(Stage stage, Module... modules) {
    return createInjector(stage, List.of(modules));
  }

  public static Injector createInjector(Stage stage, Iterable<? extends Module> modules) {
    Recorder recorder = Recorder.current();
    return recorder.watch(new InternalInjectorCreator().stage(stage).addModules(modules).addModules(List.of(recorder)).build());
  }
}
