package org.cmckit.app.compare;

import java.util.List;
import org.cmckit.analysis.compare.CompareAnalysis;
import org.cmckit.analysis.compare.CompareResult;
import org.cmckit.analysis.compare.Condition;
import org.cmckit.analysis.preparation.Provenance;
import org.cmckit.app.coherence.SpectralMethods;
import org.cmckit.app.coherence.SpectralOptions;
import org.cmckit.app.detect.VerdictView;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.report.InputMethods;
import org.cmckit.app.report.Methods;
import org.cmckit.app.report.Reference;
import org.cmckit.app.report.References;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.spatial.SpatialView;
import org.cmckit.core.internal.Text;

/** The methods paragraph of a comparison. */
final class CompareMethods {
  private static final Reference BOKIL =
      new Reference(
          "Bokil et al., 2007",
          "Bokil H, Purpura K, Schoffelen J-M, Thomson D, Mitra P (2007). Comparing spectra and coherences for groups of unequal size. Journal of Neuroscience Methods 159, 337–345.");

  private CompareMethods() {}

  static Methods of(CompareResult result, CompareWords words, Settings settings) {
    Provenance b = result.provenance(Condition.B);
    Methods methods = InputMethods.of(result.provenance(Condition.A), settings);
    methods.say(
        "That was condition %s. Condition %s was %s of %s s%s, and was treated alike.",
        words.label(Condition.A),
        words.label(Condition.B),
        b.trialCount() == 1 ? "one continuous recording" : b.trialCount() + " trials",
        Text.significant(b.durationS(), 4),
        b.dropped().isEmpty() ? "" : " (" + b.dropped().size() + " more were excluded)");
    if (settings.isGiven(InputOptions.RUNS) || settings.isGiven(VersusOptions.RUNS)) {
      methods.say(
          "Its number of runs was %d.",
          1 + VersusOptions.ofB(settings).find(InputOptions.RUNS).map(List::size).orElse(0));
    }
    double rateOfA = result.provenance(Condition.A).samplingRateHz();
    if (Math.abs(rateOfA / b.samplingRateHz() - 1) > 1e-9) {
      methods.say(
          "It was sampled at %s Hz, and both were brought to the lower rate.",
          Text.number(b.samplingRateHz()));
    }
    result
        .mix()
        .ifPresent(
            model -> {
              SpatialView.describe(model, methods);
              methods.say(
                  "One filter was fitted to equal amounts of both conditions, pooled at one amplitude and polarity.");
              SpatialView.describeFolds(methods);
            });
    Condition overlapping =
        result.segmentation(Condition.B).segments() > b.trialCount() ? Condition.B : Condition.A;
    SpectralMethods.describeWelch(
        result.segmentation(overlapping), result.provenance(overlapping), settings, methods);
    CompareAnalysis analysis = result.settings();
    methods
        .say(
            "At each frequency in %s the conditions were compared by the z of their Fisher-transformed coherency magnitudes (%s), with the bias evaluated at their common coherence and the counts corrected for loudness that both signals shared.",
            words.band(), BOKIL)
        .say(
            "Values beyond ±%s were summed over adjacent frequencies%s, and the largest sum was compared with those of %d permutations of %s (%s; two-sided, alpha = %s).",
            Text.number(CompareAnalysis.CLUSTER_THRESHOLD),
            result.channels().size() > 1
                ? " and neighbouring channels (up to the four nearest)"
                : "",
            analysis.permutations(),
            words.units(),
            References.MARIS,
            Text.number(analysis.alpha()))
        .say(
            "Before permuting, each condition was scaled by its own power and rotated by its own phase, and the permuted statistics were corrected for that fit.")
        .say(
            "The difference in MSC was averaged over the band; its bias and its %s interval came from a jackknife over the independent trials or blocks.",
            SpectralOptions.percent(analysis.level()));
    VerdictView.describe(result.assessment(), methods);
    return methods;
  }
}
