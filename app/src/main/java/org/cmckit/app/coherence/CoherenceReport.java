package org.cmckit.app.coherence;

import static org.cmckit.app.coherence.SpectralOptions.percent;
import static org.cmckit.app.report.Keys.hertz;
import static org.cmckit.app.report.TextTable.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.report.Axis;
import org.cmckit.app.report.Keys;
import org.cmckit.app.report.Plot;
import org.cmckit.app.report.Report;
import org.cmckit.app.report.TextTable;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.core.Range;
import org.cmckit.core.internal.Text;

/** The report of {@code cmc coherence}, drawn from its result keys. */
final class CoherenceReport {
  private static final double LEAST_SHOWN_HZ = 100;

  private final Outcome outcome;
  private final JsonNode keys;
  private final Range band;
  private final double[] frequencies;
  private final Report report;

  private CoherenceReport(Outcome outcome) {
    this.outcome = outcome;
    keys = outcome.keys();
    band = outcome.settings().get(SharedOptions.BAND);
    double top = Math.max(LEAST_SHOWN_HZ, 1.5 * band.high());
    frequencies =
        Arrays.stream(Keys.numbers(keys.path("frequencyHz")))
            .skip(1)
            .filter(f -> f <= top)
            .toArray();
    report = new Report("Coherence spectrum", outcome.summary().get(0));
  }

  static Report of(Outcome outcome) {
    return new CoherenceReport(outcome).build();
  }

  private Report build() {
    top();
    if (keys.has("scan")) {
      ranking(keys.at("/scan/channels"));
    }
    spectrum();
    report
        .section("Power")
        .add(power(keys.path("channel").asText(), "eegPower"))
        .add(power(outcome.settings().find(InputOptions.EMG).orElse("EMG"), "emgPower").colour(1));
    if (keys.has("filterCheck")) {
      filterCheck(keys.path("filterCheck"));
    }
    return report.methods(SpectralMethods.ofCoherence(outcome));
  }

  private void top() {
    String at = Text.significant(value("/peak/frequencyHz"), 4) + " Hz";
    String peak =
        Text.format("peak MSC in %s is %s at %s", hertz(band), number(value("/peak/msc")), at);
    if (keys.has("scan")) {
      boolean coupled = keys.at("/scan/coupled").asBoolean();
      report.verdict(
          Report.Tone.of(coupled),
          Text.format(
              "%s is the most coherent of %d channels, %s (corrected p = %s). Its %s.",
              keys.path("channel").asText(),
              keys.at("/scan/channels").size(),
              coupled ? "beyond chance" : "but within chance",
              number(value("/scan/p")),
              peak));
    } else {
      boolean significant = keys.at("/peak/aboveBandLimit").asBoolean();
      String standing =
          CoherenceView.standing(significant, keys.at("/peak/aboveLimit").asBoolean());
      report.verdict(Report.Tone.of(significant), "The " + peak + ": " + standing + ".");
    }
    report
        .figure("Peak MSC", number(value("/peak/msc")), "at " + at)
        .figure(
            percent(outcome.settings().get(SpectralOptions.LEVEL)) + " interval",
            Text.format("%.3f–%.3f", value("/peak/mscLower"), value("/peak/mscUpper")),
            "as if that frequency were chosen in advance")
        .figure(
            "Limit for the band",
            number(value("/bandLimit")),
            number(value("/limit")) + " at one frequency")
        .figure(
            "Segments",
            keys.path("segments").asText(),
            "worth " + Text.significant(value("/effectiveSegments"), 4) + " independent ones");
  }

  private void spectrum() {
    double limit = value("/limit");
    double[] msc = shown(keys.path("msc"));
    double[] phase = shown(keys.path("phaseRad"));
    report
        .section(keys.has("scan") ? "Coherence of " + keys.path("channel").asText() : "Coherence")
        .add(
            plot("Spectrum", Axis.MSC)
                .line("MSC", frequencies, msc)
                .interval(shown(keys.path("mscLower")), shown(keys.path("mscUpper")))
                .dashed("limit at one frequency", frequencies, flat(limit, false))
                .dashed("limit for the band", frequencies, flat(value("/bandLimit"), true))
                .ring("peak", value("/peak/frequencyHz"), value("/peak/msc"))
                .wide()
                .caption(
                    "The shading is the exact %s interval. By chance alone, %s of frequencies pass the limit at one frequency.%s The whole spectrum is in spectrum.csv.",
                    percent(outcome.settings().get(SpectralOptions.LEVEL)),
                    percent(outcome.settings().get(SharedOptions.ALPHA)),
                    keys.has("scan") ? " Neither limit allows for the scan of channels." : ""))
        .add(
            plot("Detection probability", Axis.of("Probability").from(0).to(1.02))
                .line(
                    "detection probability", frequencies, shown(keys.path("detectionProbability")))
                .caption(
                    "How often a recording like this one would pass the limit, if the estimate were the true value."))
        .add(
            plot("Phase", Axis.of("Phase (rad)").from(-3.4).to(3.4))
                .points("below the limit", frequencies, where(phase, msc, limit, false))
                .grey()
                .points("above the limit", frequencies, where(phase, msc, limit, true))
                .caption(
                    "It falls with frequency when the EMG lags, and means little where coherence is below the limit."));
  }

  private Plot power(String channel, String key) {
    return plot("Power of " + channel, Axis.of("Power (unit²/Hz)").logarithmic())
        .line(channel, frequencies, shown(keys.path(key)))
        .caption("The unit is the channel's own in the file.");
  }

  private void ranking(JsonNode channels) {
    List<String> names = channels.findValuesAsText("channel");
    double[] msc = channels.valueStream().mapToDouble(c -> Keys.number(c.path("msc"))).toArray();
    TextTable table = new TextTable("", "Channel", "Peak MSC", "At (Hz)", "Corrected p");
    for (JsonNode channel : channels) {
      table.row(
          channel.path("channel").asText(),
          Keys.number(channel.path("msc")),
          Keys.number(channel.path("frequencyHz")),
          Keys.number(channel.path("p")));
    }
    report
        .section("Channel ranking")
        .add(
            new Plot("Peak in " + hertz(band), Axis.categories("Channel", names), Axis.MSC)
                .bars("peak MSC", msc)
                .caption(
                    "The scan uses whole trials or disjoint segments, so its values can differ from the spectrum's below.")
                .wide())
        .add(table);
  }

  private void filterCheck(JsonNode check) {
    double[] difference = shown(check.path("difference"));
    double[] stopped = difference.clone();
    Arrays.setAll(
        stopped, i -> check.path("inStopBand").path(i + 1).asBoolean() ? stopped[i] : Double.NaN);
    report
        .section("Filter check")
        .add(
            plot("With and without the filters", Axis.MSC)
                .line("filtered", frequencies, shown(check.path("mscFiltered")))
                .dashed("unfiltered", frequencies, shown(check.path("mscUnfiltered")))
                .caption("In theory a linear filter does not change coherence."))
        .add(
            plot("What the filters change", Axis.of("Filtered minus unfiltered MSC"))
                .line("difference", frequencies, difference)
                .points("in a stop band", frequencies, stopped)
                .caption("In a stop band, the estimate may be leakage from other frequencies."));
  }

  private Plot plot(String title, Axis y) {
    return new Plot(title, Axis.FREQUENCY.from(0), y).span("band", band);
  }

  private double value(String pointer) {
    return Keys.number(keys.at(pointer));
  }

  /** A spectrum's array at the frequencies drawn, which leave out 0 Hz. */
  private double[] shown(JsonNode array) {
    return Arrays.copyOfRange(Keys.numbers(array), 1, frequencies.length + 1);
  }

  private double[] flat(double level, boolean onlyInBand) {
    return Arrays.stream(frequencies)
        .map(f -> onlyInBand && !band.contains(f) ? Double.NaN : level)
        .toArray();
  }

  private static double[] where(double[] values, double[] msc, double limit, boolean above) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> (msc[i] > limit) == above ? values[i] : Double.NaN)
        .toArray();
  }
}
