package org.cmckit.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Warning;
import org.cmckit.core.artefacts.Artefact;
import org.cmckit.core.artefacts.Exclusions;
import org.cmckit.core.internal.diagnostics.Diagnostics;

/**
 * A verdict with its grounds: the artefacts that were found, and the test without them. Immutable.
 */
public final class Assessment {
  private final Verdict verdict;
  private final Exclusions exclusions;
  private final OptionalDouble pWithout;
  private final List<Warning> warnings;

  /**
   * What a test of coupling found.
   *
   * @param pair the single channels with the strongest evidence, as they were given
   * @param timeS when that evidence lies
   * @param bandHz its frequencies
   */
  public record Finding(double p, SignalPair pair, Range timeS, Range bandHz) {}

  private Assessment(
      Verdict verdict, Exclusions exclusions, OptionalDouble pWithout, List<Warning> warnings) {
    this.verdict = verdict;
    this.exclusions = exclusions;
    this.pWithout = pWithout;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Judges a finding. While it is beyond chance and shows the signs of an artefact, the test is
   * repeated without that artefact; what survives is coupled.
   *
   * @param band the frequencies that were searched
   * @param test repeats the whole search without some artefacts
   */
  public static Assessment of(
      Finding first, Range band, double alpha, long seed, Function<Exclusions, Finding> test) {
    return judge(first, band, alpha, test, diagnostics -> diagnostics.drift(seed));
  }

  /** The same without the search for a drifting lag, which no verdict depends on. */
  public static Assessment ofArtefacts(
      Finding first, Range band, double alpha, Function<Exclusions, Finding> test) {
    return judge(first, band, alpha, test, diagnostics -> Optional.empty());
  }

  private static Assessment judge(
      Finding first,
      Range band,
      double alpha,
      Function<Exclusions, Finding> test,
      Function<Diagnostics, Optional<Warning>> drift) {
    Exclusions excluded = Exclusions.none();
    Diagnostics diagnostics = examine(first, excluded, band);
    Finding found = first;
    while (found.p() <= alpha) {
      Optional<Exclusions> more = diagnostics.next(excluded, found.timeS(), found.bandHz());
      if (more.isEmpty()) {
        break;
      }
      excluded = more.get();
      found = test.apply(excluded);
      diagnostics = examine(found, excluded, band);
    }
    boolean survived = found.p() <= alpha;
    List<Warning> warnings = new ArrayList<>(ArtefactWarnings.of(excluded, survived, found.p()));
    drift.apply(diagnostics).ifPresent(warnings::add);
    if (excluded.artefacts().isEmpty()) {
      return new Assessment(
          survived ? Verdict.COUPLED : Verdict.NOT_COUPLED,
          excluded,
          OptionalDouble.empty(),
          warnings);
    }
    return new Assessment(
        survived ? Verdict.COUPLED : Verdict.SUSPECT,
        excluded,
        OptionalDouble.of(found.p()),
        warnings);
  }

  /** The conclusion. */
  public Verdict verdict() {
    return verdict;
  }

  /** The artefacts that were found. They are only sought in evidence that is beyond chance. */
  public List<Artefact> artefacts() {
    return exclusions.artefacts();
  }

  /** What the last test left out, with the frequencies of any hum. */
  public Exclusions exclusions() {
    return exclusions;
  }

  /** That test's p, if any artefact was found. */
  public OptionalDouble pWithoutArtefacts() {
    return pWithout;
  }

  /** Each artefact's cause and remedy, and a lag that drifts. */
  public List<Warning> warnings() {
    return warnings;
  }

  private static Diagnostics examine(Finding finding, Exclusions excluded, Range band) {
    return new Diagnostics(
        excluded.clean(finding.pair().eeg()), excluded.clean(finding.pair().emg()), band);
  }
}
