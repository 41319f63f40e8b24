package org.cmckit.analysis.group;

import java.util.List;
import org.cmckit.core.Range;
import org.cmckit.core.Warning;

/** Whether coherence differs across subjects. With too few of them, every p is NaN. Immutable. */
public final class ContrastResult {
  /**
   * Adjacent frequencies that differ in one direction. Its edges are not themselves tested.
   *
   * @param p corrected for all the band's frequencies
   */
  public record Cluster(Range bandHz, double p, boolean firstIsLarger) {}

  record Tests(Difference difference, List<Cluster> clusters, double clusterP) {}

  record Sides(GroupSpectrum first, GroupSpectrum second, List<String> incomplete) {}

  private final GroupAnalysis settings;
  private final Sides sides;
  private final Tests tests;
  private final List<Warning> warnings;
  private final double q;
  private final double clusterQ;

  ContrastResult(
      GroupAnalysis settings,
      Sides sides,
      Tests tests,
      List<Warning> warnings,
      double q,
      double clusterQ) {
    this.settings = settings;
    this.sides = sides;
    this.tests = tests;
    this.warnings = List.copyOf(warnings);
    this.q = q;
    this.clusterQ = clusterQ;
  }

  /**
   * The same results, with the false discovery rate controlled over them all: once for the bands'
   * values, and once for the spectra.
   */
  public static List<ContrastResult> asFamily(List<ContrastResult> family) {
    FalseDiscoveryRate bands =
        FalseDiscoveryRate.over(family.stream().mapToDouble(r -> r.difference().p()).toArray());
    FalseDiscoveryRate spectra =
        FalseDiscoveryRate.over(family.stream().mapToDouble(ContrastResult::clusterP).toArray());
    return family.stream()
        .map(
            r ->
                new ContrastResult(
                    r.settings,
                    r.sides,
                    r.tests,
                    r.warnings,
                    bands.q(r.difference().p()),
                    spectra.q(r.clusterP())))
        .toList();
  }

  /** The analysis that gave this. */
  public GroupAnalysis settings() {
    return settings;
  }

  /** The first condition, the first group, or the first group's changes. */
  public GroupSpectrum first() {
    return sides.first();
  }

  /** What is taken from it. */
  public GroupSpectrum second() {
    return sides.second();
  }

  /** The subjects who have only one of two conditions, and are left out. */
  public List<String> incomplete() {
    return sides.incomplete();
  }

  /** The test of the band's value. */
  public Difference difference() {
    return tests.difference();
  }

  /** Its q value, which outside a {@linkplain #asFamily family} is its p. */
  public double q() {
    return q;
  }

  /** Whether q is alpha or less. */
  public boolean differs() {
    return q <= settings.alpha();
  }

  /** Every cluster in the band, heaviest first. */
  public List<Cluster> clusters() {
    return tests.clusters();
  }

  /** The p of the heaviest, or 1. */
  public double clusterP() {
    return tests.clusterP();
  }

  /** Its q value. */
  public double clusterQ() {
    return clusterQ;
  }

  /** The clusters whose p is alpha or less, if {@link #clusterQ} is too. */
  public List<Cluster> significantClusters() {
    return clusters().stream().filter(c -> Math.max(c.p(), clusterQ) <= settings.alpha()).toList();
  }

  /** The caveats. */
  public List<Warning> warnings() {
    return warnings;
  }
}
