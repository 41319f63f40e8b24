package org.cmckit.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** The JDK's compiler and jar tool, with cmckit on the class path. */
final class Javac {
  private Javac() {}

  static void compile(List<Path> sources, Path classes) {
    Stream<String> options =
        Stream.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", "" + classes);
    run(
        "javac",
        Stream.concat(options, sources.stream().map(Path::toString)).toArray(String[]::new));
  }

  static void run(String tool, String... arguments) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    int status = ToolProvider.findFirst(tool).orElseThrow().run(writer, writer, arguments);
    assertThat(status).as("%s", output).isZero();
  }
}
