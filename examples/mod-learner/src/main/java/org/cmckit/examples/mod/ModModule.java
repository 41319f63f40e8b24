package org.cmckit.examples.mod;

import org.cmckit.app.plugin.CmcModule;
import org.cmckit.app.plugin.Factory;
import org.cmckit.dictionary.DictionaryLearner;

/** Offers the learner as {@code --learner mod}. */
public final class ModModule extends CmcModule {
  @Override
  protected void configure() {
    offer(DictionaryLearner.class, "mod", Factory.of(new Mod.Settings(10, 1e-6), Mod::new));
  }
}
