package org.cmckit.analysis.enhance;

import java.util.Optional;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.enhancement.ChanceLevel;
import org.cmckit.enhancement.EnhancerModel;
import org.cmckit.enhancement.HeldOut;

/** One enhancer's signals and scores. Coherence is read at its model's probes. Immutable. */
public final class EnhancerScores {
  private final String name;
  private final Original original;
  private final EnhancerModel model;
  private final Optional<SignalPair> coded;
  private final SignalPair enhanced;
  private final ChanceLevel chance;
  private final Optional<HeldOut> heldOut;
  private final Optional<Range> gainInterval;
  private final Optional<SignalPair> test;

  /** A baseline's coherence in the fitted trials and in any second recording. */
  record Original(double msc, Optional<Double> testMsc) {}

  EnhancerScores(
      String name,
      Original original,
      EnhancerModel model,
      Optional<SignalPair> coded,
      SignalPair enhanced,
      ChanceLevel chance,
      Optional<HeldOut> heldOut,
      Optional<SignalPair> test) {
    this.name = name;
    this.original = original;
    this.model = model;
    this.coded = coded;
    this.enhanced = enhanced;
    this.chance = chance;
    this.heldOut = heldOut;
    this.gainInterval = heldOut.flatMap(HeldOut::gainInterval);
    this.test = test;
  }

  /** The enhancer's name. */
  public String name() {
    return name;
  }

  /** The in-sample coherence of its own baseline, which it is compared with. */
  public double originalMsc() {
    return original.msc();
  }

  /** That baseline's coherence in the second recording, if this enhancer has a score there. */
  public Optional<Double> originalTestMsc() {
    return test.flatMap(unused -> original.testMsc());
  }

  /** What it learned from all the trials. */
  public EnhancerModel model() {
    return model;
  }

  /** The signals after coding and before selection, if it has that stage. */
  public Optional<SignalPair> coded() {
    return coded;
  }

  /** Their in-sample coherence. */
  public Optional<Double> codedMsc() {
    return coded.map(this::msc);
  }

  /** The enhanced signals. */
  public SignalPair enhanced() {
    return enhanced;
  }

  /** Their in-sample coherence, which is no evidence of coupling: set it beside {@link #chance}. */
  public double enhancedMsc() {
    return msc(enhanced);
  }

  /** What fitting reaches without coupling. */
  public ChanceLevel chance() {
    return chance;
  }

  /** The score on trials that took no part in the fit, if there can be one. */
  public Optional<HeldOut> heldOut() {
    return heldOut;
  }

  /** The 95% interval of the held-out gain. */
  public Optional<Range> gainInterval() {
    return gainInterval;
  }

  /** The second recording, enhanced, if there is one and the model applies to it. */
  public Optional<SignalPair> test() {
    return test;
  }

  /** Its coherence. */
  public Optional<Double> testMsc() {
    return test.map(this::msc);
  }

  private double msc(SignalPair signals) {
    return model.msc(signals);
  }
}
