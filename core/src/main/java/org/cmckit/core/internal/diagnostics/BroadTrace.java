package org.cmckit.core.internal.diagnostics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.cmckit.core.Range;
import org.cmckit.core.internal.Robust;
import org.cmckit.core.internal.mains.MainsLines;

/**
 * Looks for coherence far above the band, at any lag and phase. No rhythm is that wide, but a
 * signal that leaks is. Scores are in standard deviations of chance.
 */
final class BroadTrace {
  private static final double LOWEST_HZ = 50;
  private static final double ABOVE_THE_BAND_HZ = 10;
  private static final double[] WIDTHS_HZ = {30, 100, 400};
  private static final double NARROWEST_HZ = 10;
  private static final double CLEAR_OF_HUM_HZ = 1.5;
  private static final double MOST_OF_A_BIN = 3;

  /** Near the lag that the band has, and at any. */
  private static final double NEAR_SCORE = 3.85;

  private static final double ANY_LAG_SCORE = 4.6;
  private static final double NEAR_S = 0.012;

  /** The upper half must have its part, which the flank of a gamma rhythm does not give it. */
  private static final double UPPER_SCORE = 1;

  private static final double TURNED_SCORE = 1.3;
  private static final double TURNED_AT_ANY_LAG_SCORE = 3.5;

  /** The phase of a filter is taken to be straight over this many hertz. */
  private static final double SMOOTHING_HZ = 4;

  private static final int MOST_BEND_MS = 20;
  private static final double PLAIN_IN_A_BIN = 5;

  /**
   * A leak's MSC in the band is at most this many times that above it. A rhythm's flank is fainter.
   */
  private static final double MOST_GAIN = 9;

  /** Rectification squares the MSC of a steady leak; this allows for the error of that. */
  private static final double MOST_OF_THE_SQUARE = 3;

  /** What chance adds to a coherence that was picked for its size, times the segments. */
  private static final double CHANCE_IN_SEGMENTS = 4;

  private static final List<Range> OF_WHITE_NOISE =
      List.of(new Range(2, 8), new Range(8, 14), new Range(36, 50), new Range(50, 75));
  private static final double FLAT = 1.6;
  private static final double LEAST_LAG_S = 0.003;

  /** A muscle has most of its power above the band, and never this many times more within it. */
  private static final double BARE_RHYTHM = 10;

  private BroadTrace() {}

  /** The trace's MSC, if there is a trace. */
  static OptionalDouble msc(UnitSpectra spectra, Range band) {
    if (isSimulatedPathway(spectra, band)) {
      return OptionalDouble.empty();
    }
    double[] z = spectra.standardised();
    double ofTheBand = spectra.bestLag(z, spectra.binsWhere(band::contains), spectra.lagsFrom(0));
    double[] capped = spectra.capped(z, MOST_OF_A_BIN);
    double lowHz = Math.max(LOWEST_HZ, band.high() + ABOVE_THE_BAND_HZ);
    double[] hum = MainsLines.upTo(spectra.frequencyHz(spectra.bins)).toArray();
    for (double widthHz : WIDTHS_HZ) {
      int[] bins =
          spectra.binsWhere(
              hertz ->
                  hertz >= lowHz
                      && hertz < lowHz + widthHz
                      && DoubleStream.of(hum)
                          .allMatch(line -> Math.abs(hertz - line) > CLEAR_OF_HUM_HZ));
      if (bins.length < Math.max(4, NARROWEST_HZ * spectra.segmentS)) {
        continue;
      }
      for (boolean near : List.of(true, false)) {
        double lagS =
            spectra.bestLag(
                capped,
                bins,
                spectra.lagsFrom(0).filter(lag -> !near || Math.abs(lag - ofTheBand) <= NEAR_S));
        Complex all = spectra.pooled(capped, 0, bins, lagS);
        Complex upper =
            spectra.pooled(capped, 0, Arrays.copyOfRange(bins, bins.length / 2, bins.length), lagS);
        // A wider range tells more lags apart.
        double least = near && widthHz == WIDTHS_HZ[0] ? NEAR_SCORE : ANY_LAG_SCORE;
        if (all.abs() > least
            && upper.multiply(all.conjugate()).getReal() > UPPER_SCORE * all.abs()) {
          return OptionalDouble.of(
              Math.pow(spectra.pooled(spectra.coherency(), 0, bins, lagS).abs(), 2) / bins.length);
        }
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * Whether a leak whose raw trace has this MSC can give the analysed signals their coherence here.
   */
  static boolean explains(double trace, boolean rectified, UnitSpectra analysed, Range evidenceHz) {
    double half = Math.max(1, 0.5 / analysed.segmentS);
    double[] msc = analysed.sums.msc();
    double inBand =
        IntStream.of(
                analysed.binsWhere(
                    hertz -> hertz >= evidenceHz.low() - half && hertz <= evidenceHz.high() + half))
            .mapToDouble(bin -> msc[bin] - CHANCE_IN_SEGMENTS / analysed.segments)
            .average()
            .orElse(0);
    if (rectified) {
      return inBand < MOST_OF_THE_SQUARE * trace * trace;
    }
    // A scalp muscle's noise above the band hides part of the trace.
    double hidden =
        loudness(analysed, new Range(LOWEST_HZ, LOWEST_HZ + WIDTHS_HZ[0]))
            / loudness(analysed, new Range(evidenceHz.low() - half, evidenceHz.high() + half));
    return inBand < MOST_GAIN * trace * (hidden > 1 ? hidden : 1);
  }

  /**
   * Whether the band's imaginary part goes on above it, as a filter's does and a pathway's does
   * not.
   */
  static boolean isTurned(UnitSpectra spectra, Range band) {
    double[] z = spectra.standardised();
    double inside = spectra.pooled(z, 0, spectra.binsWhere(band::contains), 0).getImaginary();
    int[] above =
        spectra.binsWhere(
            hertz ->
                hertz > band.high() + CLEAR_OF_HUM_HZ
                    && hertz < band.high() + WIDTHS_HZ[0] + ABOVE_THE_BAND_HZ);
    double[] capped = spectra.capped(z, MOST_OF_A_BIN);
    Arrays.fill(capped, 0, spectra.bins, 0);
    return Math.signum(inside) * spectra.pooled(capped, 0, above, 0).getImaginary() > TURNED_SCORE
        || spectra
                .pooled(capped, 0, above, spectra.bestLag(capped, above, spectra.lagsFrom(0)))
                .abs()
            > TURNED_AT_ANY_LAG_SCORE;
  }

  /**
   * Whether one signal follows the other with a lag, and both are white noise or the muscle is a
   * bare rhythm. No body gives that, but simulations do, and their coupling is as wide as their
   * source.
   */
  private static boolean isSimulatedPathway(UnitSpectra spectra, Range band) {
    return ((isWhite(spectra, 0) && isWhite(spectra, 1)) || isBareRhythm(spectra, band))
        && Math.abs(
                spectra.bestLag(
                    spectra.standardised(),
                    spectra.binsWhere(hertz -> hertz >= band.low()),
                    spectra.lagsFrom(0)))
            >= LEAST_LAG_S;
  }

  private static boolean isBareRhythm(UnitSpectra spectra, Range band) {
    ToDoubleFunction<Range> power =
        hertz ->
            IntStream.of(spectra.binsWhere(hertz::contains))
                .mapToDouble(bin -> spectra.sums.power(1, bin))
                .average()
                .orElse(Double.NaN);
    return power.applyAsDouble(band)
        > BARE_RHYTHM * power.applyAsDouble(new Range(LOWEST_HZ, LOWEST_HZ + WIDTHS_HZ[0]));
  }

  private static boolean isWhite(UnitSpectra spectra, int side) {
    DoubleSummaryStatistics levels =
        OF_WHITE_NOISE.stream()
            .mapToDouble(
                hertz ->
                    Robust.median(
                        IntStream.of(spectra.binsWhere(hertz::contains))
                            .mapToDouble(bin -> spectra.sums.power(side, bin))))
            .summaryStatistics();
    return levels.getMax() < FLAT * levels.getMin();
  }

  /** The pair's own phase at any frequency, smoothed, since filters may have bent it in any way. */
  static DoubleUnaryOperator phase(UnitSpectra spectra, Range band) {
    double[] z = spectra.standardised();
    int bins = spectra.bins;
    double segmentS = spectra.segmentS;
    // Strong evidence needs less smoothing, and so can follow the quick turn of what rings.
    double strength =
        IntStream.of(spectra.binsWhere(band::contains))
            .mapToDouble(bin -> Math.hypot(z[bin], z[bins + bin]))
            .average()
            .orElse(0);
    double smoothingHz =
        strength > PLAIN_IN_A_BIN ? Math.min(SMOOTHING_HZ, 1 / segmentS) : SMOOTHING_HZ;
    double lagS =
        spectra.bestLag(
            z,
            spectra.binsWhere(hertz -> hertz >= band.low() && hertz <= band.high() + WIDTHS_HZ[0]),
            spectra.lagsFrom(0));
    Map<Double, Double> known = new ConcurrentHashMap<>();
    return frequencyHz ->
        known.computeIfAbsent(
            frequencyHz,
            hertz ->
                IntStream.rangeClosed(-MOST_BEND_MS, MOST_BEND_MS)
                    .mapToObj(
                        ms ->
                            IntStream.range(1, bins)
                                .filter(bin -> Math.abs(bin / segmentS - hertz) < 3 * smoothingHz)
                                .mapToObj(
                                    bin -> {
                                      double away = bin / segmentS - hertz;
                                      return new Complex(z[bin], z[bins + bin])
                                          .multiply(
                                              ComplexUtils.polar2Complex(
                                                  Math.exp(-0.5 * Math.pow(away / smoothingHz, 2)),
                                                  2 * Math.PI * away * (lagS + ms / 1000.0)));
                                    })
                                .reduce(Complex.ZERO, Complex::add))
                    .max(Comparator.comparingDouble(Complex::abs))
                    .orElseThrow()
                    .getArgument());
  }

  /** The EEG's power over the muscle's. */
  private static double loudness(UnitSpectra spectra, Range hertz) {
    return Robust.median(
        IntStream.of(spectra.binsWhere(hertz::contains))
            .mapToDouble(bin -> spectra.sums.power(0, bin) / spectra.sums.power(1, bin)));
  }
}
