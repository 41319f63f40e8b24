package org.cmckit.app.output;

import com.google.common.base.CharMatcher;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A tidy CSV table. NaN is an empty cell, and text stays text when a spreadsheet opens it. */
public final class Table implements FileContent {
  private final List<Object[]> rows = new ArrayList<>();

  /** Starts a table with this header. */
  public Table(String... columns) {
    rows.add(columns.clone());
  }

  /** Adds a row of numbers, booleans and text. */
  public void add(Object... cells) {
    if (cells.length != rows.get(0).length) {
      throw new IllegalStateException("The row does not fit " + Arrays.toString(rows.get(0)));
    }
    rows.add(cells);
  }

  /** How a value is written in a cell. */
  public static String cell(Object value) {
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number.toString() : "";
    }
    String text = value.toString();
    String start = text.stripLeading();
    // A spreadsheet would run such text as a formula; the apostrophe marks it as text.
    return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
  }

  @Override
  public void writeTo(Path file) throws IOException {
    StringWriter out = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
      rows.forEach(row -> csv.writeRecord(Arrays.stream(row).map(Table::cell).toList()));
    }
    String text = out.toString();
    // Excel reads UTF-8 only after a byte-order mark, which plain ASCII is better without.
    Files.writeString(file, CharMatcher.ascii().matchesAllOf(text) ? text : "\uFEFF" + text);
  }
}
