package org.cmckit.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParticipantsTest {
  private static final List<String> SUBJECTS = List.of("01", "02", "03", "04");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "participant_id\tage\tgroup\nsub-01\t30\tPD\nsub-02\t31\tcontrôle\nsub-03\t32\tn/a\n",
        "Group;Subject ID\r\nPD;1\r\ncontrôle;2\r\n;3\r\nPD;9\r\n",
        "The group of each\n\nname,group\n\"01\", PD \n\n2.0,contrôle\n"
      })
  void tablesAreReadAsPeopleSaveThem(String text) throws IOException {
    Map<String, String> groups = Map.of("01", "PD", "02", "contrôle");
    assertThat(read(text)).isEqualTo(groups);
    Path wide = Files.writeString(folder.resolve("wide.txt"), text, UTF_16);
    assertThat(Participants.read(wide, "group", SUBJECTS)).isEqualTo(groups);
  }

  @Test
  void whatIsAmbiguousIsRefused() {
    assertThatThrownBy(() -> read("id,grupo\n1,a\n")).hasMessageContaining("grupo");
    assertThatThrownBy(() -> read("id,group\n1,a\n1,b\n")).hasMessageContaining("Line 3");
    assertThatThrownBy(() -> read("id,group\n1,a\n001,b\n")).hasMessageContaining("could be any");
    assertThatThrownBy(() -> read("id,group\n1,a,b\n")).hasMessageContaining("in quotes");
    assertThatThrownBy(() -> read("id,group\n1,\"a\"b\n")).hasMessageContaining("quotation mark");
  }

  private Map<String, String> read(String text) throws IOException {
    return Participants.read(Files.writeString(folder.resolve("p.csv"), text), "group", SUBJECTS);
  }
}
