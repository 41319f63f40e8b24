package org.cmckit.app.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.cmckit.app.Cmc;
import org.cmckit.app.plugin.CmcModule;
import org.cmckit.app.plugin.EnhancerRecipe;
import org.cmckit.app.plugin.Factory;
import org.cmckit.enhancement.MatchedEnhancer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyPluginTest {
  /** Loaded only through the jars that the test writes. */
  public static final class Offers extends CmcModule {
    @Override
    protected void configure() {
      offer(EnhancerRecipe.class, "mine", Factory.of(() -> run -> MatchedEnhancer.withDefaults()));
    }
  }

  @TempDir Path folder;

  @Test
  void aRebuiltPluginRunsOnlyItsOwnJobsAgain() throws IOException {
    StudyFixture study = StudyFixture.of(folder, "a_x");
    study.write(
        StudyFixture.HEAD
            + "chance-surrogates: 5\nplugins: first\ngrid: {enhancer: [matched, mine]}");
    jar("first");
    Cmc.ok("run", study.file());
    List<String> before = study.column("folder");

    assertThat(Cmc.ok("run", study.file(), "--plugins", jar("second")).out()).contains("Ran 1;");
    assertThat(study.column("folder")).startsWith(before.get(0)).doesNotContain(before.get(1));
  }

  private Path jar(String build) throws IOException {
    Path plugins = Files.createDirectory(folder.resolve(build));
    try (var jar = new JarOutputStream(Files.newOutputStream(plugins.resolve("mine.jar")))) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + CmcModule.class.getName()));
      jar.write((Offers.class.getName() + " # " + build).getBytes(StandardCharsets.UTF_8));
    }
    return plugins;
  }
}
