package org.cmckit.core.internal.repeats;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds a waveform by its pace, when it is too faint for a signal's highest peaks to be its own.
 */
public final class PacedSearch {
  private static final double FAINT = 1.7;

  /** In log-likelihood: of a start over noise, and of a waveform over its upside-down copy. */
  private static final double LEAD_OF_A_START = 6;

  private static final double LEAD_OF_UPRIGHT = 30;
  private static final double SHARE_OF_UPRIGHT = 0.7;

  private static final double BLOCK_S = 4;

  private final Occurrences faint;
  private final Pace pace;
  private final double[] match;
  private final double rateHz;

  private PacedSearch(Occurrences faint, Pace pace, double[] match, double rateHz) {
    this.faint = faint;
    this.pace = pace;
    this.match = match;
    this.rateHz = rateHz;
  }

  /** Begins where a part of the signal keeps a pace, if it does. */
  public static Optional<Occurrences> in(Whitened signal, Analytic part) {
    Occurrences faint = Occurrences.ofSize(signal, FAINT);
    Optional<PacedSearch> best = Optional.empty();
    double most = LEAD_OF_A_START;
    for (double[] turned : part.atFourPhases()) {
      double[] ratios = faint.ratios(turned);
      Pace pace = Pace.of(ratios, signal.rateHz);
      double fit = pace.logLikelihood(ratios);
      if (fit > most) {
        most = fit;
        best = Optional.of(new PacedSearch(faint, pace, turned, signal.rateHz));
      }
    }
    return best.flatMap(PacedSearch::confirmed);
  }

  private Optional<Occurrences> confirmed() {
    return taughtBy(sample -> true)
        .filter(found -> fitsUpright(found, found.match()))
        .filter(
            found ->
                found.pace().filter(own -> own.isKept(found.ratios(found.match()))).isPresent())
        .filter(found -> heldOutMatch().filter(heights -> fitsUpright(found, heights)).isPresent());
  }

  private Optional<Occurrences> taughtBy(IntPredicate samples) {
    return faint.following(pace, match, samples);
  }

  /**
   * Each half's match with the other's waveform. A waveform favours its own sign in the samples
   * that it is from.
   */
  private Optional<double[]> heldOutMatch() {
    IntPredicate even = sample -> (int) (sample / rateHz / BLOCK_S) % 2 == 0;
    return taughtBy(even)
        .flatMap(
            ofEven ->
                taughtBy(even.negate())
                    .map(
                        ofOdd ->
                            IntStream.range(0, match.length)
                                .mapToDouble(t -> (even.test(t) ? ofOdd : ofEven).match()[t])
                                .toArray()));
  }

  /** A rhythm's bursts fit as well upside down. */
  private static boolean fitsUpright(Occurrences found, double[] heights) {
    Pace own = found.pace().orElseThrow();
    double fit = own.logLikelihood(found.ratios(heights));
    return fit - own.logLikelihood(found.ratios(MathArrays.scale(-1, heights)))
        > Math.max(LEAD_OF_UPRIGHT, SHARE_OF_UPRIGHT * fit);
  }
}
