package org.cmckit.dictionary;

import org.ejml.data.DMatrixRMaj;

/**
 * Learns atoms of which a few at a time add up to each signal.
 *
 * <p>An implementation leaves its input unchanged, may be called from several threads at once, and
 * gives the same result for the same seed whatever the number of threads.
 */
@FunctionalInterface
public interface DictionaryLearner {
  /**
   * Seeks D (n x k, unit columns) and a sparse S (k x m) that make |R - DS| small.
   *
   * @param signals R, n x m, a signal in each column
   * @param size k, and the most atoms that one signal may use
   * @param seed for every random step
   */
  LearnedDictionary learn(DMatrixRMaj signals, DictionarySize size, long seed);
}
