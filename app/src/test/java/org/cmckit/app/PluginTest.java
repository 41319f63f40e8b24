package org.cmckit.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cmckit.testing.ProjectFiles;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginTest {
  @TempDir static Path folder;
  private static Path plugins;
  private static Path trials;

  @BeforeAll
  static void buildTheExampleAsAJar() throws IOException {
    Path example = ProjectFiles.root().resolve("examples/mod-learner/src/main");
    Path classes = folder.resolve("classes");
    try (Stream<Path> files = Files.walk(example)) {
      Javac.compile(files.filter(file -> file.toString().endsWith(".java")).toList(), classes);
    }
    plugins = Files.createDirectory(folder.resolve("my plugins"));
    String jar = plugins.resolve("mod.jar").toString();
    Javac.run("jar", "cf", jar, "-C", "" + classes, ".", "-C", example + "/resources", ".");
    trials = folder.resolve("trials.mat");
    Cmc.ok("simulate", trials, "--fs", 128, "--trials", 60);
  }

  @Test
  void aThirdPartyLearnerIsChosenByNameWithItsOwnSettings() {
    JsonNode result = Cmc.json(enhance(plugins, "{name: mod, iterations: 7}"));

    assertThat(result.at("/settings/learner").toString())
        .isEqualTo("{\"name\":\"mod\",\"iterations\":7,\"ridge\":1.0E-6}");
    JsonNode errors = result.at("/enhancers/row-wise/dictionary/errorHistory");
    assertThat(errors).hasSize(7);
    assertThat(errors.get(6).asDouble()).isLessThan(errors.get(0).asDouble());
  }

  @Test
  void itsSettingsAreChecked() {
    assertThat(Cmc.refused(enhance(plugins, "{name: mod, iterations: 0}")))
        .contains("learner mod: iterations and ridge must be above 0");
  }

  @Test
  void withoutTheJarItIsUnknown(@TempDir Path empty) {
    assertThat(Cmc.refused(enhance(empty, "mod"))).contains("no learner 'mod'", "blotless");
  }

  @Test
  void aDamagedJarIsNamed(@TempDir Path other) throws IOException {
    Files.writeString(other.resolve("broken.jar"), "not a jar");
    assertThat(Cmc.refused(enhance(other, "ksvd"))).contains("broken.jar");
  }

  private static Object[] enhance(Path pluginFolder, String learner) {
    return new Object[] {
      "enhance",
      trials,
      "--eeg",
      "eeg",
      "--emg",
      "emg",
      "--plugins",
      pluginFolder,
      "--learner",
      learner
    };
  }
}
