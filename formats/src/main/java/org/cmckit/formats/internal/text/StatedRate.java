package org.cmckit.formats.internal.text;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmckit.formats.internal.TimeVector;

/** Finds a sampling rate in the lines above a table. */
final class StatedRate {
  private static final String VALUE =
      "[\\s:=,;]*(?:[(\\[](\\w+)[)\\]])?[\\s:=,;]*(\\d+(?:[.,]\\d+)?(?:e-?\\d+)?)\\s*(\\w*)";
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(?:\\bsampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|\\b(?:fs|srate|sfreq)|^\\W*(?:rate|frequency))"
              + VALUE);
  private static final Pattern INTERVAL =
      Pattern.compile("(?i)^\\W*(?:sampl(?:e|ing) )?interval" + VALUE);

  private StatedRate() {}

  /** The rate in hertz, or NaN. */
  static double of(Table table) {
    List<Row> lines = table.heading.preamble;
    for (Row row : lines) {
      if (table.isVicon() && row.width() == 1 && table.numbers.parse(row.cell(0)) > 0) {
        return table.numbers.parse(row.cell(0));
      }
      String line = String.join(" ", row.cells());
      Matcher rate = RATE.matcher(line);
      if (rate.find() && number(table, rate) > 0) {
        return number(table, rate) * (unit(rate).equalsIgnoreCase("kHz") ? 1000 : 1);
      }
      Matcher interval = INTERVAL.matcher(line);
      if (interval.find() && number(table, interval) > 0 && unit(interval).matches("m?s")) {
        return TimeVector.simplest(
            (unit(interval).equals("ms") ? 1000 : 1) / number(table, interval), 1e-9);
      }
    }
    return Double.NaN;
  }

  private static double number(Table table, Matcher match) {
    return table.numbers.parse(match.group(2));
  }

  private static String unit(Matcher match) {
    return match.group(1) == null ? match.group(3) : match.group(1);
  }
}
