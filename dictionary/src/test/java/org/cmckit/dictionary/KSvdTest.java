package org.cmckit.dictionary;

class KSvdTest extends LearnerChecks {
  @Override
  DictionaryLearner learner(int iterations) {
    return KSvd.withDefaults().withIterations(iterations);
  }

  @Override
  int atomsToFind() {
    return 44;
  }
}
