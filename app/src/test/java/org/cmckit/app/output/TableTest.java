package org.cmckit.app.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableTest {
  @Test
  void textStaysTextAndNumbersStayNumbers(@TempDir Path folder) throws IOException {
    Table table = new Table("name", "value");
    table.add("=1+1", -0.5);
    table.add(" @C3, \"left\"", Double.NaN);
    table.add("µV", 3);
    table.writeTo(folder.resolve("table.csv"));

    assertThat(Files.readString(folder.resolve("table.csv")))
        .isEqualTo("\uFEFFname,value\n'=1+1,-0.5\n\"' @C3, \"\"left\"\"\",\nµV,3\n");
  }
}
