package org.cmckit.analysis.group;

import static org.cmckit.analysis.group.Cohorts.BAND;
import static org.cmckit.analysis.group.Cohorts.drawn;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cmckit.core.internal.Seeds;
import org.cmckit.testing.Rates;

/** Simulated studies, for the calibration and the figures. */
final class GroupDesigns {
  static final GroupAnalysis ANALYSIS = GroupAnalysis.withDefaults().withPermutations(199);

  /** A contrast, with the p of a t test on raw MSC. */
  record Study(ContrastResult result, double naiveP) {}

  /** How often each test fires. */
  record Fired(double band, double clusters, double naive) {}

  /** A group's size, its trials, and each subject's true MSC. */
  record Arm(int subjects, int trials, ToDoubleFunction<SplittableRandom> msc) {
    Map<String, SubjectSpectrum> draw(String name, SplittableRandom random) {
      return Cohorts.of(name, subjects, s -> drawn(trials, msc.applyAsDouble(random), random));
    }
  }

  private GroupDesigns() {}

  static <T> List<T> repeat(String label, int runs, Function<SplittableRandom, T> one) {
    return IntStream.range(0, runs)
        .parallel()
        .mapToObj(run -> one.apply(Seeds.random(1, label, run)))
        .toList();
  }

  static <T> double rate(String label, List<T> all, Predicate<T> happens) {
    return Rates.shown(label, all.stream().filter(happens).count() / (double) all.size());
  }

  static Fired fired(String label, int runs, Function<SplittableRandom, Study> design) {
    List<double[]> ps =
        repeat(
            label,
            runs,
            design.andThen(
                s -> new double[] {s.result.difference().p(), s.result.clusterP(), s.naiveP}));
    return new Fired(
        rate(label + ": band", ps, p -> p[0] <= 0.05),
        rate(label + ": clusters", ps, p -> p[1] <= 0.05),
        rate(label + ": t test on raw MSC", ps, p -> p[2] <= 0.05));
  }

  /** Log-normal about this mean, as subjects are: most have little, and a few much. */
  static ToDoubleFunction<SplittableRandom> varied(double mean, double sigma) {
    return random -> Math.min(0.8, mean * Math.exp(sigma * (random.nextGaussian() - sigma / 2)));
  }

  /** Twelve subjects, each with one true MSC in both conditions. */
  static Study equalPairs(
      int trials, int others, ToDoubleFunction<SplittableRandom> truth, SplittableRandom random) {
    double[] msc = IntStream.range(0, 12).mapToDouble(s -> truth.applyAsDouble(random)).toArray();
    return paired(
        Cohorts.of("s", 12, s -> drawn(trials, msc[s], random)),
        Cohorts.of("s", 12, s -> drawn(others, msc[s], random)),
        ANALYSIS.withSeed(random.nextLong()));
  }

  static Study paired(
      Map<String, SubjectSpectrum> a, Map<String, SubjectSpectrum> b, GroupAnalysis analysis) {
    return new Study(analysis.paired(a, b), Difference.paired(rawChanges(a, b)).p());
  }

  static Study between(Arm first, Arm second, SplittableRandom random) {
    Map<String, SubjectSpectrum> a = first.draw("a", random);
    Map<String, SubjectSpectrum> b = second.draw("b", random);
    return new Study(
        ANALYSIS.withSeed(random.nextLong()).between(a, b), Difference.between(raw(a), raw(b)).p());
  }

  /** Both groups rise by the same, and only the first has fewer trials afterwards. */
  static Study equalChanges(double from, double to, SplittableRandom random) {
    var a1 = new Arm(8, 12, r -> to).draw("a", random);
    var a2 = new Arm(8, 36, r -> from).draw("a", random);
    var b1 = new Arm(14, 24, r -> to).draw("b", random);
    var b2 = new Arm(14, 24, r -> from).draw("b", random);
    return new Study(
        ANALYSIS.withSeed(random.nextLong()).betweenChanges(a1, a2, b1, b2),
        Difference.between(rawChanges(a1, a2), rawChanges(b1, b2)).p());
  }

  private static double[] raw(Map<String, SubjectSpectrum> side) {
    return side.values().stream().mapToDouble(s -> s.rawMsc(BAND)).toArray();
  }

  private static double[] rawChanges(
      Map<String, SubjectSpectrum> a, Map<String, SubjectSpectrum> b) {
    return MathArrays.ebeSubtract(raw(a), raw(b));
  }
}
