package org.cmckit.app.report;

import com.fasterxml.jackson.databind.JsonNode;
import org.cmckit.core.Range;
import org.cmckit.core.internal.Text;

/** Reads result keys for a report, so that the page and result.json cannot disagree. */
public final class Keys {
  private Keys() {}

  /** The number, or NaN if it is null or missing. */
  public static double number(JsonNode key) {
    return key.isNumber() ? key.doubleValue() : Double.NaN;
  }

  /** An array's numbers, with NaN for null. */
  public static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(Keys::number).toArray();
  }

  /** So many decimals, or a dash. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value) ? Text.format("%." + decimals + "f", value) : TextTable.MISSING;
  }

  /** A {@code [low, high]} key as "low to high", or a dash. */
  public static String interval(JsonNode key, int decimals) {
    return key.isArray()
        ? fixed(number(key.path(0)), decimals) + " to " + fixed(number(key.path(1)), decimals)
        : TextTable.MISSING;
  }

  /** Such as "14–36 Hz". */
  public static String hertz(Range band) {
    return Text.significant(band.low(), 4) + "–" + Text.significant(band.high(), 4) + " Hz";
  }

  /** Such as "125 ms". */
  public static String milliseconds(double seconds) {
    return Text.significant(1000 * seconds, 4) + " ms";
  }
}
