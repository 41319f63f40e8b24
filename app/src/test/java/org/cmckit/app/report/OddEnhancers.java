package org.cmckit.app.report;

import java.util.function.UnaryOperator;
import org.cmckit.app.plugin.CmcModule;
import org.cmckit.app.plugin.EnhancerRecipe;
import org.cmckit.app.plugin.Factory;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.enhancement.Enhancer;
import org.cmckit.enhancement.EnhancerModel;
import org.cmckit.enhancement.PeakSearch;
import org.cmckit.enhancement.Probe;

/** A third party's enhancers: one that changes nothing, and one that leaves nothing of the EMG. */
public final class OddEnhancers extends CmcModule {
  @Override
  protected void configure() {
    offer("unchanged", samples -> samples);
    offer("silent", samples -> new double[samples.length]);
  }

  private void offer(String name, UnaryOperator<double[]> change) {
    offer(EnhancerRecipe.class, name, Factory.of(() -> run -> new Odd(run.search(), change)));
  }

  private record Odd(PeakSearch search, UnaryOperator<double[]> change) implements Enhancer {
    @Override
    public EnhancerModel fit(Trials eeg, Trials emg) {
      return new Model(search.find(eeg, emg), change);
    }
  }

  private record Model(Probe probe, UnaryOperator<double[]> change) implements EnhancerModel {
    @Override
    public SignalPair apply(Trials eeg, Trials emg) {
      return new SignalPair(eeg, emg.map(change));
    }
  }
}
