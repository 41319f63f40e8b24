package org.cmckit.dictionary;

import java.util.function.DoubleUnaryOperator;

/** A bracketing search for a function that falls at 0. */
final class LineSearch {
  private static final double FIRST_FRACTION = 1.0 / 8;
  private static final int MOST_HALVINGS = 30;
  private static final int REFINEMENTS = 2;

  private LineSearch() {}

  private record Point(double step, double value) {}

  /** A step up to the longest, near the first minimum, or 0 if none lowers the function. */
  static double descend(DoubleUnaryOperator function, double longest) {
    Point low = at(function, 0);
    Point best = at(function, longest * FIRST_FRACTION);
    Point high = best;
    for (int halving = 0; !(best.value() < low.value()); halving++) {
      if (halving == MOST_HALVINGS) {
        return 0;
      }
      high = best;
      best = at(function, best.step() / 2);
    }
    while (high.value() <= best.value()) {
      if (high.step() > best.step()) {
        low = best;
        best = high;
      }
      if (best.step() >= longest) {
        return best.step();
      }
      high = at(function, 2 * best.step());
    }
    for (int refinement = 0; refinement < REFINEMENTS; refinement++) {
      double step = vertex(low, best, high);
      if (!(step > low.step() && step < high.step())) {
        break;
      }
      Point trial = at(function, step);
      boolean beyond = step > best.step();
      if (trial.value() < best.value()) {
        low = beyond ? best : low;
        high = beyond ? high : best;
        best = trial;
      } else {
        low = beyond ? low : trial;
        high = beyond ? trial : high;
      }
    }
    return best.step();
  }

  private static Point at(DoubleUnaryOperator function, double step) {
    return new Point(step, function.applyAsDouble(step));
  }

  /** The lowest point of the parabola through three points. */
  private static double vertex(Point a, Point b, Point c) {
    double slope = (b.value() - a.value()) / (b.step() - a.step());
    double nextSlope = (c.value() - b.value()) / (c.step() - b.step());
    double curvature = (nextSlope - slope) / (c.step() - a.step());
    return (a.step() + b.step() - slope / curvature) / 2;
  }
}
