package org.cmckit.app.coherence;

import static org.cmckit.app.report.TextTable.number;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cmckit.analysis.Assessment;
import org.cmckit.analysis.Verdict;
import org.cmckit.analysis.coherence.SpectrumResult;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.output.Table;
import org.cmckit.app.report.Axis;
import org.cmckit.app.report.HeatMap;
import org.cmckit.app.report.Keys;
import org.cmckit.app.report.Methods;
import org.cmckit.app.report.Report;
import org.cmckit.app.report.TextTable;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.artefacts.Artefact;
import org.cmckit.core.spectral.Band;
import org.cmckit.core.spectral.BandSummary;
import org.cmckit.core.spectral.CoherenceSpectrum;
import org.cmckit.core.spectral.PairMatrix;
import org.cmckit.core.spectral.PairMatrix.Pair;

/** The matrix of pairs. */
record MatrixView(SpectrumResult result, PairMatrix matrix) implements Addition {
  private static final int PAIRS_SAID = 8;
  private static final int PAIRS_LISTED = 30;

  @Override
  public void record(Outcome outcome) {
    ObjectNode keys =
        outcome
            .keys()
            .putObject("matrix")
            .put("coupled", result.coupled())
            .put("units", matrix.units())
            .put("significantPairs", significant().size())
            .put("coupledPairs", withVerdict(Verdict.COUPLED).size());
    ArrayNode pairs = keys.putArray("pairs");
    Table table =
        new Table("eeg", "emg", "frequencyHz", "msc", "meanMsc", "p", "verdict", "artefacts");
    for (Pair pair : matrix.pairs()) {
      double mean =
          BandSummary.of(result.spectrum(pair), Band.of(result.settings().band()), 1).meanMsc();
      pairs
          .addObject()
          .put("eeg", first(pair))
          .put("emg", second(pair))
          .put("frequencyHz", peakHz(pair))
          .put("msc", peakMsc(pair))
          .put("meanMsc", mean)
          .put("p", pair.p())
          .put("verdict", ValueTypes.name(verdict(pair)))
          .put("artefacts", String.join(" ", artefacts(pair)));
      table.add(
          first(pair),
          second(pair),
          peakHz(pair),
          peakMsc(pair),
          mean,
          pair.p(),
          ValueTypes.name(verdict(pair)),
          String.join(" ", artefacts(pair)));
    }
    outcome.attach("pairs.csv", table);
    outcome.attach("pair-spectra.csv", file -> spectra().writeTo(file));

    List<Pair> shown = matrix.pairs().stream().limit(PAIRS_SAID).toList();
    String row =
        "  %-"
            + shown.stream().mapToInt(pair -> name(pair).length()).max().orElseThrow()
            + "s  %-8s  %-7s  %-11s  %s";
    outcome.say(
        "\n%d of %d pairs are beyond chance, and an artefact may explain %d of these. The figures above are those of the first%s.\n",
        significant().size(),
        matrix.pairs().size(),
        withVerdict(Verdict.SUSPECT).size(),
        verdict(shown.get(0)) == Verdict.SUSPECT ? ", which is suspect" : "");
    outcome.say(row, "pair", "peak MSC", "at Hz", "corrected p", "verdict");
    shown.forEach(
        pair ->
            outcome.say(
                row,
                name(pair),
                number(peakMsc(pair)),
                number(peakHz(pair)),
                number(pair.p()),
                inWords(pair)));
  }

  @Override
  public void report(Report report, Methods methods) {
    // The longer side runs across, where there is room for its names.
    boolean across = matrix.rows().size() > matrix.columns().size();
    List<String> x = across ? matrix.rows() : matrix.columns();
    List<String> y = across ? matrix.columns() : matrix.rows();
    double[][] cells = new double[matrix.rows().size()][matrix.columns().size()];
    Arrays.stream(cells).forEach(row -> Arrays.fill(row, Double.NaN));
    matrix.pairs().forEach(pair -> cells[pair.row()][pair.column()] = peakMsc(pair));
    HeatMap map =
        new HeatMap(
                "Peak in " + Keys.hertz(result.settings().band()),
                Axis.categories("", x),
                Axis.categories("", y),
                Axis.MSC)
            .cells(indices(x), indices(y), (i, j) -> across ? cells[i][j] : cells[j][i])
            .wide()
            .caption(
                "Rings mark the pairs that are coupled, allowing for all pairs, the band and artefacts. Every pair's spectrum is in pair-spectra.csv.");
    withVerdict(Verdict.COUPLED)
        .forEach(
            pair ->
                map.ring(
                    "", across ? pair.row() : pair.column(), across ? pair.column() : pair.row()));
    TextTable table =
        new TextTable(
            "The strongest pairs; pairs.csv has all.",
            "Pair",
            "Peak MSC",
            "At (Hz)",
            "Corrected p",
            "Verdict");
    matrix.pairs().stream()
        .limit(PAIRS_LISTED)
        .forEach(
            pair -> table.row(name(pair), peakMsc(pair), peakHz(pair), pair.p(), inWords(pair)));
    report.section("Pairs of channels").add(map).add(table);
    methods.say(
        "The %d pairs of channels were ranked by their peak MSC in %s over independent units, with p corrected for pairs and frequencies by the maximum in each of %d sign-flip surrogates. Each pair beyond chance was examined for hum, an evoked response and cross-talk, and tested again without any that it showed. The other figures are those of %s.",
        matrix.pairs().size(),
        Keys.hertz(result.settings().band()),
        result.settings().surrogates(),
        name(matrix.pairs().get(0)));
  }

  private Table spectra() {
    Table table = new Table("eeg", "emg", "frequencyHz", "msc", "phaseRad");
    for (Pair pair : matrix.pairs()) {
      CoherenceSpectrum spectrum = result.spectrum(pair);
      for (int bin = 0; bin < spectrum.segmentation().bins(); bin++) {
        table.add(
            first(pair),
            second(pair),
            spectrum.segmentation().frequencyHz(bin),
            spectrum.msc(bin),
            spectrum.phaseRad(bin));
      }
    }
    return table;
  }

  /** From all segments, as in the spectrum; the test had only those that lie within its units. */
  private double peakMsc(Pair pair) {
    return result.spectrum(pair).msc(peakBin(pair));
  }

  private double peakHz(Pair pair) {
    return result.spectrum(pair).segmentation().frequencyHz(peakBin(pair));
  }

  private int peakBin(Pair pair) {
    return result.spectrum(pair).peakBin(result.settings().band());
  }

  private List<Pair> significant() {
    return matrix.pairs().stream().filter(pair -> pair.p() <= result.settings().alpha()).toList();
  }

  private List<Pair> withVerdict(Verdict wanted) {
    return matrix.pairs().stream().filter(pair -> verdict(pair) == wanted).toList();
  }

  private Verdict verdict(Pair pair) {
    return result.assessment(pair).map(Assessment::verdict).orElse(Verdict.NOT_COUPLED);
  }

  private List<String> artefacts(Pair pair) {
    return result.assessment(pair).stream()
        .flatMap(found -> found.artefacts().stream())
        .map(Artefact::code)
        .toList();
  }

  private String inWords(Pair pair) {
    return verdict(pair) == Verdict.SUSPECT
        ? "suspect: " + String.join(", ", artefacts(pair))
        : ValueTypes.name(verdict(pair)).replace('-', ' ');
  }

  private String first(Pair pair) {
    return matrix.rows().get(pair.row());
  }

  private String second(Pair pair) {
    return matrix.columns().get(pair.column());
  }

  private String name(Pair pair) {
    return first(pair) + " with " + second(pair);
  }

  private static double[] indices(List<String> names) {
    return IntStream.range(0, names.size()).asDoubleStream().toArray();
  }
}
