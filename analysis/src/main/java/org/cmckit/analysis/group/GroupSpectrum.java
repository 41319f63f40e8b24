package org.cmckit.analysis.group;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cmckit.core.Range;

/** Some subjects' corrected coherence, or its change between two conditions. Immutable. */
public final class GroupSpectrum {
  private final List<String> subjects;
  private final double[] hertz;
  private final double[][] spectra;
  private final double[] bandValues;

  private GroupSpectrum(
      List<String> subjects, double[] hertz, double[][] spectra, double[] bandValues) {
    this.subjects = subjects;
    this.hertz = hertz;
    this.spectra = spectra;
    this.bandValues = bandValues;
  }

  static GroupSpectrum of(Map<String, SubjectSpectrum> bySubject, double[] hertz, Range band) {
    return new GroupSpectrum(
        List.copyOf(bySubject.keySet()),
        hertz,
        bySubject.values().stream()
            .map(one -> Arrays.copyOf(one.correctedMsc(), hertz.length))
            .toArray(double[][]::new),
        bySubject.values().stream().mapToDouble(one -> one.correctedMsc(band)).toArray());
  }

  /** The subjects' names. */
  public List<String> subjects() {
    return subjects;
  }

  /** Each subject's mean over the band. */
  public double[] bandValues() {
    return bandValues.clone();
  }

  /** Their mean; NaN without subjects. */
  public double bandMean() {
    return StatUtils.mean(bandValues);
  }

  /** The frequencies. */
  public double[] frequencyHz() {
    return hertz.clone();
  }

  /** The mean over subjects at each frequency. */
  public double[] mean() {
    return each(StatUtils::mean);
  }

  /** The lower end of its 95% interval, at each frequency alone. */
  public double[] lower() {
    return each(values -> Difference.paired(values).low());
  }

  /** The upper end. */
  public double[] upper() {
    return each(values -> Difference.paired(values).high());
  }

  /** Subject by subject; the other has the same subjects in the same order. */
  GroupSpectrum minus(GroupSpectrum other) {
    double[][] changes = new double[spectra.length][];
    Arrays.setAll(changes, s -> MathArrays.ebeSubtract(spectra[s], other.spectra[s]));
    return new GroupSpectrum(
        subjects, hertz, changes, MathArrays.ebeSubtract(bandValues, other.bandValues));
  }

  /** A row a subject. */
  double[][] at(int[] bins) {
    return Arrays.stream(spectra)
        .map(row -> Arrays.stream(bins).mapToDouble(bin -> row[bin]).toArray())
        .toArray(double[][]::new);
  }

  private double[] each(ToDoubleFunction<double[]> summary) {
    return IntStream.range(0, hertz.length)
        .mapToObj(bin -> Arrays.stream(spectra).mapToDouble(row -> row[bin]).toArray())
        .mapToDouble(summary)
        .toArray();
  }
}
