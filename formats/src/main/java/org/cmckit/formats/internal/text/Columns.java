package org.cmckit.formats.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cmckit.formats.internal.Memory;
import org.cmckit.formats.internal.TimeVector;

/** What each column of a table is for, and the values of those that are not signals. */
final class Columns {
  private static final String TIME =
      "(t|x|times?|timestamps?|time ?stamps?|elapsed( ?time)?|zeit|temps|tiempo|tempo|tijd|x value)"
          + "[ _/]?(in )?(s|secs?|seconds|ms|msec|milliseconds|us|µs)?( ?\\d+)?|seconds|secs?|ms|s";
  private static final String TRIAL =
      "(trial|epoch|sweep|segment)s?[ _.]?(id|no\\.?|nr\\.?|num|number|index|idx|#)?";
  private static final String MARKER = "(event|marker|trigger|stim|stimulus|annotation|comment)s?";
  private static final String RATE = "fs|srate|sfreq|sampl(e|ing)[ _]?rate";

  private static final double EARLIEST_DATE = 1e8;

  record Marker(int row, String label) {}

  final List<Integer> signals = new ArrayList<>();
  final List<Marker> markers = new ArrayList<>();

  /** Each time column, by its position. */
  final Map<Integer, double[]> times = new LinkedHashMap<>();

  /** For each row, its trial's index in order of first appearance; empty without a trial column. */
  final int[] trialOfRow;

  double rateHz = Double.NaN;

  private final Heading heading;

  /** Makes one pass over the table. */
  Columns(Table table) {
    heading = table.heading;
    int trial = find(TRIAL).stream().findFirst().orElse(-1);
    List<Integer> rate = find(RATE);
    List<Integer> markerColumns = find(MARKER);
    Map<Integer, DoubleStream.Builder> stamps = new LinkedHashMap<>();
    (heading.named ? find(TIME) : List.of(0))
        .stream()
            .filter(column -> heading.numeric.contains(column) || heading.blank.contains(column))
            .filter(column -> !name(column).equals("x") || !heading.units.get(column).isEmpty())
            .forEach(column -> stamps.put(column, DoubleStream.builder()));
    Map<String, Integer> trialIndices = new HashMap<>();
    IntStream.Builder trials = IntStream.builder();
    // A column that is empty at the top shows what it holds only further down.
    Set<Integer> numeric = new TreeSet<>(heading.numeric);
    List<Integer> blank = new ArrayList<>(heading.blank);
    // A time of day or a date is counted from the first row.
    double[] origins = new double[heading.names.size()];
    String[] previous = new String[heading.names.size()];
    table.scan(
        (row, index) -> {
          if (index % (1 << 16) == 0) {
            Memory.require(
                index * 24.0 * stamps.size() + 100.0 * markers.size(), "The times and events");
          }
          stamps.forEach(
              (column, values) -> {
                double time = table.value(row, column);
                if (index == 0 && (row.cell(column).contains(":") || time > EARLIEST_DATE)) {
                  origins[column] = time;
                }
                values.add(time - origins[column]);
              });
          for (int column : List.copyOf(blank)) {
            if (!row.cell(column).isEmpty()
                && blank.remove(Integer.valueOf(column))
                && Numbers.isNumeric(row.cell(column))) {
              numeric.add(column);
            }
          }
          if (trial >= 0) {
            // A trial's number may stand on its first row only.
            String id = row.cell(trial).isEmpty() ? previous[trial] : row.cell(trial);
            previous[trial] = id;
            trials.add(trialIndices.computeIfAbsent(id, unused -> trialIndices.size()));
          }
          for (int column : markerColumns) {
            String label = row.cell(column).replaceFirst("^(-?\\d+)[.,]0*$", "$1");
            if (!label.equals(previous[column])
                && !label.equals("0")
                && !Numbers.isMissing(label)) {
              markers.add(new Marker(index, label));
            }
            previous[column] = label;
          }
          rateHz =
              index == 0 && !rate.isEmpty() ? table.numbers.parse(row.cell(rate.get(0))) : rateHz;
        });
    trialOfRow = trials.build().toArray();
    stamps.forEach((column, values) -> times.put(column, values.build().toArray()));
    if (!heading.named) {
      times.values().removeIf(values -> !looksLikeTime(values));
    }
    times.keySet().retainAll(numeric);
    numeric.stream()
        .filter(column -> column < heading.names.size())
        .filter(column -> column != trial && !times.containsKey(column) && !rate.contains(column))
        .filter(column -> !(heading.named && column == 0 && name(0).isEmpty()))
        .filter(column -> !(table.isVicon() && column < 2))
        .forEach(signals::add);
  }

  /** The time column that a signal follows: the nearest on its left, or the first, or -1. */
  int timeColumnOf(int signal) {
    return times.keySet().stream().reduce((a, b) -> b < signal ? b : a).orElse(-1);
  }

  /** How many of a time column's units make a second, or NaN if it does not say. */
  double unitsPerSecond(int column) {
    String words = name(column) + " " + heading.units.get(column).toLowerCase(Locale.ROOT);
    Function<String, Boolean> says =
        units -> words.strip().matches("(.*[ _/]|time|t)?(" + units + ")");
    if (says.apply("ms|msec|milliseconds?")) {
      return 1e3;
    } else if (says.apply("[uµμ]s")) {
      return 1e6;
    } else if (says.apply("min")) {
      return 1 / 60.0;
    }
    return says.apply("s|secs?|seconds?") && !words.strip().matches("times|ts") ? 1 : Double.NaN;
  }

  private static boolean looksLikeTime(double[] values) {
    TimeColumn column = new TimeColumn(values);
    return values.length > 8
        && (TimeVector.fit(values, 0, values.length).isPresent()
            || column.grid(column.unbrokenRuns()).isPresent()
            || column.grid(TimeColumn.split(values.length, column::restartsAt)).isPresent());
  }

  private List<Integer> find(String pattern) {
    return IntStream.range(0, heading.names.size())
        .filter(c -> name(c).matches(pattern))
        .boxed()
        .toList();
  }

  private String name(int column) {
    return heading.names.get(column).toLowerCase(Locale.ROOT);
  }
}
