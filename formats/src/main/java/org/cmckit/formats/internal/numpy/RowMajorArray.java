package org.cmckit.formats.internal.numpy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cmckit.formats.internal.NumericArray;

/** An array in C order, which on disk is its own transpose in Fortran order. */
final class RowMajorArray extends NumericArray {
  private final NumericArray transpose;

  RowMajorArray(NumericArray transpose) {
    super(reversed(transpose.shape()));
    this.transpose = transpose;
  }

  static int[] reversed(int[] shape) {
    return IntStream.range(0, shape.length).map(i -> shape[shape.length - 1 - i]).toArray();
  }

  @Override
  public double[][] slices(int axis, int[] indices) {
    double[][] slices = transpose.slices(axis < rank() ? rank() - 1 - axis : axis, indices);
    int[] rest =
        IntStream.range(0, rank())
            .filter(a -> a != axis)
            .map(this::length)
            .filter(n -> n > 1)
            .toArray();
    if (rest.length > 1) {
      Arrays.setAll(slices, i -> firstAxisFastest(slices[i], rest));
    }
    return slices;
  }

  private static double[] firstAxisFastest(double[] lastFastest, int[] shape) {
    double[] values = new double[lastFastest.length];
    for (int target = 0; target < values.length; target++) {
      int source = 0;
      int left = target;
      for (int length : shape) {
        source = source * length + left % length;
        left /= length;
      }
      values[target] = lastFastest[source];
    }
    return values;
  }
}
