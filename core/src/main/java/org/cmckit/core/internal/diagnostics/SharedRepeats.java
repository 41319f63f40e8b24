package org.cmckit.core.internal.diagnostics;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.core.artefacts.Repeats;
import org.cmckit.core.artefacts.Screening;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.repeats.Analytic;
import org.cmckit.core.internal.repeats.JoinedSamples;
import org.cmckit.core.internal.repeats.Occurrences;
import org.cmckit.core.internal.repeats.PacedSearch;
import org.cmckit.core.internal.repeats.Whitened;
import org.ejml.data.DMatrixRMaj;

/**
 * Finds a waveform that comes again and again in one signal, and that the other signal follows.
 * Scores are in standard deviations of chance.
 */
final class SharedRepeats {
  private static final double SHORTEST_S = 8;

  /** For waveforms that plainly stand out, with the evidence's own lag and phase, or with any. */
  private static final double ALIGNED_SCORE = 2;

  private static final double ANY_LAG_SCORE = 4;

  /** For faint ones, beyond what the two signals' linear coupling explains. */
  private static final double FAINT_SCORE = 3.1;

  /** The same for those that keep a pace. Below the second score, subtracting them is enough. */
  private static final double PACED_SCORE = 1.8;

  private static final double LINGERING_SCORE = 3;

  /** The share of a paced waveform's evidence that must not depend on which way up it is found. */
  private static final double LEAST_EITHER_WAY = 0.4;

  /** A pace places a waveform as surely as this much more size does. */
  private static final double WORTH_OF_A_PACE = 1;

  private static final double LEAST_OF_THE_EVIDENCE = 0.4;

  private static final double LEAST_OF_THE_STRONGEST = 0.4;

  /**
   * Chance passes this one time in twenty, which spares most recordings the search from their
   * peaks.
   */
  private static final double WORTH_A_SEARCH = 1.7;

  private static final Range WIDE_HZ = new Range(8, 100);

  private static final double MUCH_OF_THE_EVIDENCE = 0.3;
  private static final double MOST_OF_THE_EVIDENCE = 0.8;

  /**
   * @param whole whether few were missed or misplaced
   * @param lingers whether what a subtraction leaves of them can pass for coupling
   */
  record Found(Repeats repeats, boolean whole, boolean lingers) {}

  private record Scored(
      Occurrences found, boolean plainInMuscle, double clarity, double strength, boolean lingers) {}

  private final Whitened own;
  private final Whitened other;
  private final UnitSpectra pair;
  private final int[] bins;
  private final double lagS;
  private final Complex evidence;

  private SharedRepeats(Whitened own, Whitened other, Range band) {
    this.own = own;
    this.other = other;
    pair = spectra(other.samples, own.samples);
    bins = pair.binsWhere(band::contains);
    double[] z = pair.standardised();
    lagS = pair.bestLag(z, bins, pair.lagsFrom(0));
    evidence = pair.pooled(z, 0, bins, lagS);
  }

  /** The repeats of a kind that is sought, from the side that shows them best. */
  static Optional<Found> in(
      List<JoinedSamples> joined, Range band, Screening screening, int condition) {

    if (joined.get(0).rateHz < Occurrences.SLOWEST_HZ) {
      return Optional.empty();
    }
    List<Whitened> sides = Parallel.map(2, side -> new Whitened(joined.get(side), band));
    if (sides.get(0).samples.length < SHORTEST_S * sides.get(0).rateHz) {
      return Optional.empty();
    }
    List<Analytic> inBand = Parallel.map(2, side -> sides.get(side).within(band));
    List<Scored> shared =
        Parallel.map(
                2,
                side ->
                    new SharedRepeats(sides.get(side), sides.get(1 - side), band)
                        .search(inBand.get(side), inBand.get(1 - side), side == 1))
            .stream()
            .flatMap(List::stream)
            .toList();
    double strongest = shared.stream().mapToDouble(Scored::strength).max().orElse(0);
    // Times from a mix carry its noise into the muscle at any phase. Those from the muscle leave
    // only the waveform's own phase, which can be masked.
    return shared.stream()
        .filter(one -> one.strength >= Math.min(strongest, LEAST_OF_THE_STRONGEST * strongest))
        .max(Comparator.comparing(Scored::plainInMuscle).thenComparingDouble(Scored::clarity))
        .map(
            one ->
                new Found(
                    new Repeats(
                        one.found.timesS(),
                        one.found.weights(),
                        one.found.beatsPerMinute(),
                        condition),
                    one.found.areWhollyFound(),
                    one.lingers()))
        .filter(found -> screening.seeks(found.repeats.artefact()));
  }

  private List<Scored> search(Analytic part, Analytic otherPart, boolean inMuscle) {
    Analytic both =
        part.plus(otherPart, (int) Math.round(lagS * own.rateHz), evidence.getArgument());
    Predicate<Analytic> lopsided = one -> one.lopsidedness((int) own.rateHz) > WORTH_A_SEARCH;
    List<Analytic> wide = Stream.of(own.within(WIDE_HZ)).filter(lopsided).toList();
    // What rings is hardly lopsided, so a pace is always sought.
    return Stream.concat(
            Stream.concat(wide.stream(), Stream.of(part, both).filter(lopsided))
                .map(one -> Occurrences.fromPeaks(own, one)),
            Stream.concat(wide.stream(), Stream.of(part)).map(one -> PacedSearch.in(own, one)))
        .flatMap(Optional::stream)
        .filter(Occurrences::areSparse)
        .flatMap(found -> scored(found, inMuscle).stream())
        .toList();
  }

  private Optional<Scored> scored(Occurrences found, boolean inMuscle) {
    boolean paced = found.arePaced();

    double[] train = paced ? found.expected() : found.regardlessOfSign();
    UnitSpectra withOther = spectra(other.samples, train);
    double[] z = withOther.standardised();
    double aligned = alongTheEvidence(z);
    // A heartbeat of the EEG's own favours one sign, so a source's paced bursts of that sign can
    // pass for repeats. Those of the other sign cancel them, but not a waveform that the muscle
    // shares.
    if (paced
        && !inMuscle
        && alongTheEvidence(spectra(other.samples, found.regardlessOfSign()).standardised())
            < LEAST_EITHER_WAY * aligned) {
      return Optional.empty();
    }
    double beyond =
        alongTheEvidence(pair.standardised(partial(withOther, spectra(own.samples, train))));
    // What keeps a pace in a muscle is nearly always in the EEG too, while every EEG has a
    // heartbeat of its own.
    boolean shared =
        (paced && beyond > (inMuscle ? 0 : PACED_SCORE))
            || beyond > Math.max(FAINT_SCORE, LEAST_OF_THE_EVIDENCE * evidence.abs())
            || (found.areDistinct()
                && (aligned > ALIGNED_SCORE
                    || pair.pooled(z, 0, bins, pair.bestLag(z, bins, pair.lagsFrom(0))).abs()
                        > ANY_LAG_SCORE));
    // Steps and pulses vary in size more than beats do, and a mix finds what is left of that.
    // In a signal that holds little else, the waveform is all of the evidence and nothing lies
    // beyond it.
    boolean muchOfIt =
        beyond > Math.max(paced ? LINGERING_SCORE : 0, MUCH_OF_THE_EVIDENCE * evidence.abs())
            || (found.areWhollyFound() && aligned > MOST_OF_THE_EVIDENCE * evidence.abs());
    boolean lingers = muchOfIt && (!found.areWhollyFound() || found.beatsPerMinute().isEmpty());
    return Optional.of(
            new Scored(
                found,
                inMuscle && found.arePlain(),
                found.size() + (paced ? WORTH_OF_A_PACE : 0),
                aligned,
                lingers))
        .filter(unused -> shared);
  }

  private double alongTheEvidence(double[] z) {
    return pair.pooled(z, 0, bins, lagS).multiply(evidence.conjugate()).getReal() / evidence.abs();
  }

  /**
   * The other signal's shares with the repeats, without what a filter of their own signal gives.
   */
  private DMatrixRMaj partial(UnitSpectra withOther, UnitSpectra withOwn) {
    double[] gain = withOwn.coherency();
    DMatrixRMaj rest = withOther.shares.copy();
    for (int row = 0; row < rest.numRows; row++) {
      for (int re = 0, im = pair.bins; re < pair.bins; re++, im++) {
        double real = pair.shares.get(row, re);
        double imaginary = pair.shares.get(row, im);
        rest.add(row, re, gain[im] * imaginary - gain[re] * real);
        rest.add(row, im, -gain[re] * imaginary - gain[im] * real);
      }
    }
    return rest;
  }

  private UnitSpectra spectra(double[] first, double[] second) {
    return new UnitSpectra(
        Trials.continuous("first", first, own.rateHz),
        Trials.continuous("second", second, own.rateHz));
  }
}
