package org.cmckit.examples.library;

import java.nio.file.Path;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.dictionary.Admm;
import org.cmckit.dictionary.KSvd;
import org.cmckit.enhancement.CrossValidation;
import org.cmckit.enhancement.Detector;
import org.cmckit.enhancement.Enhancer;
import org.cmckit.enhancement.HeldOut;
import org.cmckit.enhancement.MatchedEnhancer;
import org.cmckit.enhancement.Selection;
import org.cmckit.enhancement.SparseEnhancer;
import org.cmckit.formats.Recordings;

/** Tests for coupling and scores two enhancers, on FILE EEG EMG or else on simulated trials. */
public final class HeldOutScore {
  private HeldOutScore() {}

  /** Prints the results. */
  public static void main(String[] arguments) {
    SignalPair signals =
        arguments.length == 3 ? read(arguments) : Simulator.withDefaults().simulate(1);
    System.out.println("p = " + Detector.withDefaults().detect(signals.eeg(), signals.emg()).p());
    score("matched", MatchedEnhancer.withDefaults(), signals);
    score(
        "row-wise",
        new SparseEnhancer(KSvd.withDefaults(), Admm.withDefaults(), Selection.ROW_WISE),
        signals);
  }

  private static SignalPair read(String[] arguments) {
    Trials trials = Recordings.read(Path.of(arguments[0])).pick(arguments[1], arguments[2]);
    return new SignalPair(trials.pickChannels(0), trials.pickChannels(1));
  }

  private static void score(String name, Enhancer enhancer, SignalPair signals) {
    HeldOut score = CrossValidation.folds(5).score(enhancer, signals.eeg(), signals.emg());
    System.out.printf(
        "%s: held-out coherence %.3f raw, %.3f enhanced%n",
        name, score.original(), score.enhanced());
  }
}
