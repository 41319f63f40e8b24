package org.cmckit.timedelay;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Wilson's (1972) iteration for the causal factor F of a spectral matrix, S = F F*.
 *
 * <p>On a finite grid the factor depends a little on the way to it; see {@link
 * GrangerCausality.Start}.
 */
final class WilsonFactor {
  private static final int MOST_ITERATIONS = 100;
  private static final double TOLERANCE = 1e-8;

  private WilsonFactor() {}

  /**
   * The factor from 0 Hz to Nyquist, unless the iteration fails to converge.
   *
   * @param length the number of lags, and of frequencies on both sides of 0 Hz
   */
  static Optional<TwoByTwo[]> of(TwoByTwo[] spectra, int length, boolean triangular) {
    TwoByTwo covariance = atLagZero(spectra, length);
    Complex first = covariance.a().sqrt();
    Complex shared = triangular ? covariance.b().divide(first) : Complex.ZERO;
    TwoByTwo[] factor = new TwoByTwo[spectra.length];
    Arrays.fill(
        factor,
        new TwoByTwo(
            first, shared, Complex.ZERO, covariance.d().subtract(shared.multiply(shared)).sqrt()));
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      TwoByTwo[] whitened = new TwoByTwo[spectra.length];
      for (int k = 0; k < spectra.length; k++) {
        TwoByTwo inverse = factor[k].inverse();
        whitened[k] = inverse.times(spectra[k]).times(inverse.adjoint());
      }

      Complex[] a = causal(whitened, m -> m.a().add(1), 0.5, length);
      Complex[] b = causal(whitened, TwoByTwo::b, triangular ? 1 : 0.5, length);
      Complex[] c = causal(whitened, TwoByTwo::c, triangular ? 0 : 0.5, length);
      Complex[] d = causal(whitened, m -> m.d().add(1), 0.5, length);
      Arrays.setAll(factor, k -> factor[k].times(new TwoByTwo(a[k], b[k], c[k], d[k])));
      if (Arrays.stream(whitened).allMatch(m -> m.distanceFromIdentity() < TOLERANCE)) {
        return Optional.of(factor);
      }
    }
    return Optional.empty();
  }

  /** The real term at lag zero. */
  static TwoByTwo atLagZero(TwoByTwo[] values, int length) {
    return TwoByTwo.real(
        lags(values, TwoByTwo::a, length)[0],
        lags(values, TwoByTwo::b, length)[0],
        lags(values, TwoByTwo::c, length)[0],
        lags(values, TwoByTwo::d, length)[0]);
  }

  private static Complex[] causal(
      TwoByTwo[] values, Function<TwoByTwo, Complex> entry, double keptAtZero, int length) {
    double[] lags = lags(values, entry, length);
    // The middle lag is as much negative as positive. Kept whole, it stops the convergence.
    return Coherency.toFrequencies(
        IntStream.range(0, length)
            .mapToDouble(
                u -> lags[u] * (u == 0 ? keptAtZero : (1 + Integer.signum(length - 2 * u)) / 2.0))
            .toArray());
  }

  private static double[] lags(TwoByTwo[] values, Function<TwoByTwo, Complex> entry, int length) {
    return Coherency.toLags(Arrays.stream(values).map(entry).toArray(Complex[]::new), length);
  }
}
