package org.cmckit.timedelay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** The sum of weight x exp(i (phase + omega lag)) over a band, with the weights adding to 1. */
final class Correlogram {
  private static final int STEPS_PER_CYCLE = 16;
  private static final int FEWEST_STEPS_EACH_WAY = 100;
  private static final double RIVAL_HEIGHT = 0.8;

  /** Half a cycle away a clean 14-36 Hz coupling itself reaches 0.75, so the bar is higher. */
  private static final double OPPOSITE_RIVAL_HEIGHT = 0.9;

  /** With weak coupling a lower peak is still a rival, unless the log-likelihood falls this far. */
  private static final double DECISIVE_LEAD = 10;

  private final BandPhases phases;
  private final DelaySearch search;
  private final double[] weights;
  private final double[] grid;
  private final double[] realOnGrid;
  private final double[] envelopeOnGrid;

  Correlogram(BandPhases phases, double[] weights, DelaySearch search) {
    this.phases = phases;
    this.search = search;
    double total = Arrays.stream(weights).sum();
    this.weights = Arrays.stream(weights).map(weight -> weight / total).toArray();
    double cycles = search.maxLagS() * search.band().high();
    int steps = (int) Math.max(FEWEST_STEPS_EACH_WAY, STEPS_PER_CYCLE * cycles);
    grid = new double[2 * steps + 1];
    Arrays.setAll(grid, i -> search.maxLagS() * ((i - steps) / (double) steps));
    realOnGrid = new double[grid.length];
    envelopeOnGrid = new double[grid.length];
    fillGrid();
  }

  /** The objective with the constant phase at 0; its negative is the objective at pi. */
  double real(double lagS) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * Math.cos(phases.phase[i] + phases.omega[i] * lagS);
    }
    return sum;
  }

  /** The objective with the best constant phase. */
  private double envelope(double lagS) {
    return Math.hypot(real(lagS), imaginary(lagS));
  }

  /** That constant phase. */
  double angle(double lagS) {
    return Math.atan2(imaginary(lagS), real(lagS));
  }

  double envelopePeak() {
    return peaks(true).get(0);
  }

  /** The best lag with the constant phase at 0 or pi. See {@link LineErrors#ofCosines}. */
  DelayFit fitWithoutPhase(boolean weightsAreMsc) {
    double delayS = peaks(false).get(0);
    boolean swapped = real(delayS) < 0;
    LineErrors errors =
        LineErrors.ofCosines(phases, weights, weightsAreMsc, delayS, swapped ? Math.PI : 0);
    return new DelayFit(
        delayS,
        LineErrors.interval(delayS, errors.delayAlone(), search),
        LagCurve.of(grid, Arrays.stream(realOnGrid).map(v -> swapped ? -v : v).toArray()));
  }

  LagCurve envelopeCurve() {
    return LagCurve.of(grid, envelopeOnGrid);
  }

  LagCurve curve(DoubleUnaryOperator objective) {
    return LagCurve.of(grid, Arrays.stream(grid).map(objective).toArray());
  }

  /** Peaks nearly as high as the one at, or nearest to, this delay. */
  List<DelayEstimate.Rival> rivals(double delayS, boolean freePhase) {
    DoubleUnaryOperator height = freePhase ? this::envelope : this::magnitude;
    List<Double> peaks = peaks(freePhase);
    double own =
        peaks.stream().min(Comparator.comparingDouble(p -> Math.abs(p - delayS))).orElseThrow();
    List<DelayEstimate.Rival> rivals = new ArrayList<>();
    for (double peak : peaks) {
      double relative = height.applyAsDouble(peak) / height.applyAsDouble(own);
      boolean opposite = !freePhase && real(peak) * real(own) < 0;
      boolean nearlyAsHigh = relative >= (opposite ? OPPOSITE_RIVAL_HEIGHT : RIVAL_HEIGHT);
      double lead = (height.applyAsDouble(own) - height.applyAsDouble(peak)) * phases.evidence();
      if (peak != own && (nearlyAsHigh || lead < DECISIVE_LEAD)) {
        rivals.add(new DelayEstimate.Rival(peak, relative, opposite));
      }
    }
    return rivals;
  }

  // Each term turns by a fixed angle from lag to lag, so the grid needs no trigonometry.
  private void fillGrid() {
    double[] imaginaryOnGrid = new double[grid.length];
    for (int i = 0; i < weights.length; i++) {
      double start = phases.phase[i] + phases.omega[i] * grid[0];
      double turn = phases.omega[i] * (grid[1] - grid[0]);
      double cosine = Math.cos(turn);
      double sine = Math.sin(turn);
      double x = weights[i] * Math.cos(start);
      double y = weights[i] * Math.sin(start);
      for (int lag = 0; lag < grid.length; lag++) {
        realOnGrid[lag] += x;
        imaginaryOnGrid[lag] += y;
        double turned = x * cosine - y * sine;
        y = x * sine + y * cosine;
        x = turned;
      }
    }
    Arrays.setAll(envelopeOnGrid, lag -> Math.hypot(realOnGrid[lag], imaginaryOnGrid[lag]));
  }

  private double magnitude(double lagS) {
    return Math.abs(real(lagS));
  }

  private double imaginary(double lagS) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * Math.sin(phases.phase[i] + phases.omega[i] * lagS);
    }
    return sum;
  }

  /** The lags of all local maxima, the ends included, highest first. */
  private List<Double> peaks(boolean freePhase) {
    DoubleUnaryOperator objective = freePhase ? this::envelope : this::magnitude;
    double[] values =
        freePhase ? envelopeOnGrid : Arrays.stream(realOnGrid).map(Math::abs).toArray();
    int last = grid.length - 1;
    List<Double> peaks = new ArrayList<>();
    for (int i = 0; i <= last; i++) {
      if ((i == 0 || values[i] > values[i - 1]) && (i == last || values[i] >= values[i + 1])) {
        SearchInterval around =
            new SearchInterval(grid[Math.max(0, i - 1)], grid[Math.min(last, i + 1)], grid[i]);
        peaks.add(
            new BrentOptimizer(1e-10, 1e-10)
                .optimize(
                    new MaxEval(200),
                    new UnivariateObjectiveFunction(objective::applyAsDouble),
                    GoalType.MAXIMIZE,
                    around)
                .getPoint());
      }
    }
    peaks.sort(Comparator.comparingDouble(objective::applyAsDouble).reversed());
    return peaks;
  }
}
