package org.cmckit.benchmarks;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.dictionary.Admm;
import org.cmckit.dictionary.Blotless;
import org.cmckit.dictionary.DictionarySize;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The paper's size: 200 steady trials of 5 s, and 400 atoms learned from 250 ms of each. */
@State(Scope.Benchmark)
public class Workload {
  static final long SEED = 1;
  static final int SEGMENT = 256;
  static final DictionarySize SIZE = new DictionarySize(400, 10);

  final SignalPair trials =
      Simulator.withDefaults().withTrials(200).withDurationS(5).withSnrDb(-10).simulate(SEED);
  final DMatrixRMaj eeg = segments(trials.eeg());
  final DMatrixRMaj emg = segments(trials.emg());
  final DMatrixRMaj signals = CommonOps_DDRM.concatColumnsMulti(eeg, emg);
  final DMatrixRMaj dictionary = Blotless.withDefaults().learn(signals, SIZE, SEED).atoms();

  final DMatrixRMaj eegCodes = Admm.withDefaults().code(dictionary, eeg).coefficients();
  final DMatrixRMaj emgCodes = Admm.withDefaults().code(dictionary, emg).coefficients();

  /** MSC estimates at 2500 frequencies, spread over all their range. */
  final double[] estimates = new double[2500];

  /** Simulates and learns; the same in every process. */
  public Workload() {
    Arrays.setAll(estimates, index -> Math.pow((index + 0.5) / estimates.length, 3));
  }

  /** A segment in each column, without its mean, scaled to a mean squared norm of 1. */
  private static DMatrixRMaj segments(Trials channel) {
    double[][] rows = channel.slice(0, SEGMENT).toArray(0);
    for (double[] row : rows) {
      double mean = StatUtils.mean(row);
      Arrays.setAll(row, sample -> row[sample] - mean);
    }
    DMatrixRMaj columns = CommonOps_DDRM.transpose(new DMatrixRMaj(rows), null);
    CommonOps_DDRM.scale(Math.sqrt(rows.length) / NormOps_DDRM.normF(columns), columns);
    return columns;
  }
}
