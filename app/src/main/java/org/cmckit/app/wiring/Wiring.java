package org.cmckit.app.wiring;

import com.google.common.collect.Iterables;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.util.Types;
import java.io.IOException;
import java.lang.reflect.Type;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.cmckit.app.plugin.CmcModule;
import org.cmckit.app.plugin.Factory;
import org.cmckit.core.internal.checks.Checks;

/** Builds the injector from the built-in modules and those of plug-in jars. */
public final class Wiring {
  static {
    // Both cost more at start-up than they could save in a run that injects a few objects.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
  }

  private Wiring() {}

  /** Loads Guice's classes, so that the first injector comes sooner. */
  public static void preload() {
    Guice.createInjector();
  }

  /** The injector, with the jars of this folder if one is given, and any further bindings. */
  public static Injector injector(Optional<Path> plugins, com.google.inject.Module... more) {
    ClassLoader loader = plugins.map(Wiring::loader).orElse(Wiring.class.getClassLoader());
    try {
      return Guice.createInjector(
          Iterables.concat(ServiceLoader.load(CmcModule.class, loader), List.of(more)));
    } catch (CreationException e) {
      String problem = e.getErrorMessages().iterator().next().getMessage();
      throw blame(plugins, problem.lines().findFirst().orElse(""), e);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw blame(plugins, e.toString(), e);
    }
  }

  /** The names under which components of this kind are offered. */
  public static List<String> names(Injector injector, Class<?> kind) {
    Type factory = Types.newParameterizedType(Factory.class, kind);
    return Stream.of(Types.setOf(factory), factory)
        .flatMap(
            value ->
                Stream.ofNullable(
                    injector.getExistingBinding(Key.get(Types.mapOf(String.class, value)))))
        .limit(1)
        .flatMap(binding -> ((Map<?, ?>) binding.getProvider().get()).keySet().stream())
        .map(String::valueOf)
        .toList();
  }

  private static RuntimeException blame(Optional<Path> plugins, String problem, Throwable cause) {
    return plugins.isEmpty()
        ? new IllegalStateException(problem, cause)
        : Checks.invalid(
            "The plug-ins in '%s' do not load: %s Rebuild or remove the jar, and give each"
                + " component a name of its own.",
            plugins.get(), problem);
  }

  private static ClassLoader loader(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw Checks.invalid(
          "There is no plug-in folder '%s'. Give the folder that holds the jars.", folder);
    }
    List<URL> jars = new ArrayList<>();
    Path reading = folder;
    try (Stream<Path> files = Files.list(folder)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
        reading = jar;
        // A class loader passes over a damaged jar without a word.
        new JarFile(jar.toFile()).close();
        jars.add(jar.toUri().toURL());
      }
    } catch (IOException e) {
      throw Checks.invalid("Cannot read '%s': %s. Rebuild or remove it.", reading, e.getMessage());
    }
    return new URLClassLoader(jars.toArray(URL[]::new), Wiring.class.getClassLoader());
  }
}
