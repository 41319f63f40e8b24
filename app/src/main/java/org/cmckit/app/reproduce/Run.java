package org.cmckit.app.reproduce;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongFunction;
import org.cmckit.core.Progress;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.Seeds;

/** How much work a reproduction does, and its seeds. */
record Run(boolean quick, int effort, long seed, Progress progress) {
  int repetitions(int ifQuick, int ifFull) {
    return effort * (quick ? ifQuick : ifFull);
  }

  /** The seeds of a named experiment's repetitions, the same whichever parts are run. */
  long seedOf(String experiment, int repetition) {
    return Seeds.derive(seed, experiment, repetition);
  }

  /** Repeats an experiment on all cores, each time with a seed of its own. */
  <T> List<T> repeat(String experiment, int count, LongFunction<T> once) {
    AtomicInteger done = new AtomicInteger();
    progress.report(0, count, experiment);
    return Parallel.map(
        count,
        repetition -> {
          T result = once.apply(seedOf(experiment, repetition));
          progress.report(done.incrementAndGet(), count, experiment);
          return result;
        });
  }
}
