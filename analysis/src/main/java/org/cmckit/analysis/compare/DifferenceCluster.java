package org.cmckit.analysis.compare;

import java.util.List;
import org.cmckit.core.Range;

/**
 * Neighbouring frequencies and channels in which one condition has more coherence. Its edges are
 * not tested: a small p shows a difference in the band, and not one at each of these points.
 *
 * @param bandHz its lowest and its highest frequency
 * @param channels the EEG channels that take part, the one with the largest share first
 * @param mass the size of the sum of its statistics
 * @param p how often equal coherence gives a cluster as heavy anywhere
 */
public record DifferenceCluster(
    Range bandHz, List<String> channels, Condition larger, double mass, double p) {
  /** Copies the list. */
  public DifferenceCluster {
    channels = List.copyOf(channels);
  }
}
