package org.cmckit.timedelay;

import java.util.Arrays;
import java.util.List;

/** A value for each of some rising lags, in seconds. */
public record LagCurve(List<Double> lagS, List<Double> value) {
  /** Copies the lists. */
  public LagCurve {
    lagS = List.copyOf(lagS);
    value = List.copyOf(value);
  }

  static LagCurve of(double[] lagS, double[] values) {
    return new LagCurve(
        Arrays.stream(lagS).boxed().toList(), Arrays.stream(values).boxed().toList());
  }
}
