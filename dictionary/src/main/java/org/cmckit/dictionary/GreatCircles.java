package org.cmckit.dictionary;

import java.util.Arrays;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.matrix.Tile;

/**
 * SimCO's objective along the path on which a block's atoms turn against their gradients.
 *
 * <p>A turned atom is d cos + h sin, with h its unit heading. So the inner products of the atoms,
 * headings and signals are taken once, and a point on the path costs only the small ridge solves.
 */
final class GreatCircles {
  /** A gradient this small beside the signals' energy is rounding error. */
  private static final double NEGLIGIBLE = 1e-12;

  private final double[][] signals;
  private final double[][] atoms;
  private final Codes codes;
  private final double mu;
  private final double energy;
  private final int mostAtoms;

  /** Each atom's turn for a step of 1, which is 0 outside the block. */
  private final double[] speeds;

  /** Tables by atom. Outside the block they hold old values, which a sine of 0 cancels. */
  private final double[][] headings;

  private final double[][] atomDotAtom;
  private final double[][] headingDotAtom;
  private final double[][] headingDotHeading;

  /** Tables by signal and place in its support. */
  private final double[][] atomDotSignal;

  private final double[][] headingDotSignal;

  private int[] block = new int[0];

  /** Sets the codes' weights to the ridge solution; {@link #move} keeps them so. */
  GreatCircles(double[][] signals, double[][] atoms, Codes codes, double mu) {
    this.signals = signals;
    this.atoms = atoms;
    this.codes = codes;
    this.mu = mu;
    energy = Vectors.sumOfSquares(signals);
    speeds = new double[atoms.length];
    headings = new double[atoms.length][];
    atomDotAtom = Vectors.gram(Tile.of(atoms));
    headingDotAtom = new double[atoms.length][atoms.length];
    headingDotHeading = new double[atoms.length][atoms.length];
    atomDotSignal = new double[signals.length][];
    Arrays.setAll(atomDotSignal, signal -> new double[codes.support(signal).length]);
    headingDotSignal = Vectors.copy(atomDotSignal);
    mostAtoms = Arrays.stream(atomDotSignal).mapToInt(row -> row.length).max().orElse(0);
    fillSignalProducts(atomDotSignal, atoms, 0, atoms.length);
    objective(0);
  }

  /** Heads these atoms down the gradient, the steepest at a radian a step. False if it is flat. */
  boolean aim(int from, int to) {
    block = Vectors.range(from, to);
    double[][] descents = codes.rows(block).sumsByAtom(codes.residuals(signals, atoms));
    Arrays.fill(speeds, 0);
    for (int atom : block) {
      double[] heading = descents[atom - from];
      Vectors.add(heading, -Vectors.dot(heading, atoms[atom]), atoms[atom]);
      speeds[atom] = Vectors.normalise(heading);
      headings[atom] = heading;
    }
    double steepest = speeds[Vectors.largest(speeds)];
    if (steepest <= NEGLIGIBLE * energy) {
      return false;
    }
    Vectors.scale(speeds, 1 / steepest);
    double[][] withAtoms = Vectors.products(Tile.of(descents), Tile.of(atoms));
    double[][] withHeadings = Vectors.gram(Tile.of(descents));
    for (int atom : block) {
      headingDotAtom[atom] = withAtoms[atom - from];
      System.arraycopy(withHeadings[atom - from], 0, headingDotHeading[atom], from, block.length);
    }
    fillSignalProducts(headingDotSignal, headings, from, to);
    return true;
  }

  /** The objective after this step. Leaves the best weights for it in the codes. */
  double objective(double step) {
    Turn turn = new Turn(step);
    double[] explained = new double[signals.length];
    Parallel.forBlocks(
        signals.length,
        Codes.SIGNALS_PER_TASK,
        (from, to) -> {
          GrowingCholesky system = new GrowingCholesky(mostAtoms);
          for (int signal = from; signal < to; signal++) {
            explained[signal] = solveRidge(signal, turn, system);
          }
        });
    return energy - Arrays.stream(explained).sum();
  }

  /** Takes the step, after which the block must be aimed anew. */
  void move(double step) {
    objective(step);
    Turn turn = new Turn(step);
    double[][] rows = new double[block.length][atoms.length];
    for (int i = 0; i < block.length; i++) {
      int atom = block[i];
      Arrays.setAll(rows[i], other -> turn.product(atom, other));
      Vectors.scale(atoms[atom], turn.cos[atom]);
      Vectors.add(atoms[atom], turn.sin[atom], headings[atom]);
      Vectors.normalise(atoms[atom]);
    }
    for (int i = 0; i < block.length; i++) {
      for (int other = 0; other < atoms.length; other++) {
        atomDotAtom[block[i]][other] = rows[i][other];
        atomDotAtom[other][block[i]] = rows[i][other];
      }
    }
    fillSignalProducts(atomDotSignal, atoms, block[0], block[0] + block.length);
  }

  /** Solves (D^T D + mu I) s = D^T r on the signal's support, and returns s^T D^T r. */
  private double solveRidge(int signal, Turn turn, GrowingCholesky system) {
    int[] support = codes.support(signal);
    double[] weights = codes.weights(signal);
    system.truncate(0);
    for (int slot = 0; slot < support.length; slot++) {
      int atom = support[slot];
      double[] row = system.nextRow();
      for (int earlier = 0; earlier < slot; earlier++) {
        row[earlier] = turn.product(atom, support[earlier]);
      }
      if (!system.append(1 + mu)) {
        throw new AssertionError("Mu keeps every pivot positive.");
      }
      weights[slot] =
          turn.cos[atom] * atomDotSignal[signal][slot]
              + turn.sin[atom] * headingDotSignal[signal][slot];
    }
    system.forward(weights);
    double explained = Vectors.dot(weights, weights);
    system.backward(weights);
    return explained;
  }

  private void fillSignalProducts(double[][] table, double[][] vectors, int from, int to) {
    for (int signal = 0; signal < signals.length; signal++) {
      int[] support = codes.support(signal);
      for (int slot = 0; slot < support.length; slot++) {
        if (support[slot] >= from && support[slot] < to) {
          table[signal][slot] = Vectors.dot(vectors[support[slot]], signals[signal]);
        }
      }
    }
  }

  /** How far each atom has turned after a step. */
  private final class Turn {
    private final double[] cos = new double[atoms.length];
    private final double[] sin = new double[atoms.length];

    Turn(double step) {
      Arrays.setAll(cos, atom -> StrictMath.cos(speeds[atom] * step));
      Arrays.setAll(sin, atom -> StrictMath.sin(speeds[atom] * step));
    }

    /** The inner product of two turned atoms. */
    double product(int a, int b) {
      double product = cos[a] * cos[b] * atomDotAtom[a][b];
      if (sin[a] != 0) {
        product += sin[a] * (cos[b] * headingDotAtom[a][b] + sin[b] * headingDotHeading[a][b]);
      }
      return sin[b] == 0 ? product : product + cos[a] * sin[b] * headingDotAtom[b][a];
    }
  }
}
