package org.cmckit.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmckit.analysis.internal.quality.ClosestMix;
import org.cmckit.analysis.preparation.PreparedTrials;
import org.cmckit.analysis.preparation.Preprocessing;
import org.cmckit.core.InvalidInputException;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.Warning;
import org.cmckit.core.artefacts.Artefact;
import org.cmckit.core.artefacts.Exclusions;
import org.cmckit.core.artefacts.Screening;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.core.internal.diagnostics.Diagnostics;
import org.cmckit.core.internal.diagnostics.Diagnostics.Sign;
import org.cmckit.core.internal.diagnostics.HumLeak;
import org.cmckit.core.internal.diagnostics.TwoMuscles;

/**
 * A {@link Verdict} with its grounds: the artefacts that were found, and the test without them.
 * Immutable.
 *
 * <p>Every analysis makes its own; see {@link AnalysisResult#assessment}. The factories put a test
 * of your own through the same search for every {@link Artefact}.
 */
public final class Assessment {
  private final Verdict verdict;
  private final Exclusions exclusions;
  private final List<Artefact> inBand;
  private final OptionalDouble pWithout;
  private final List<Warning> warnings;
  private final List<RepeatedWaveform> waveforms;

  /**
   * What a test of coupling found, and where, so that the evidence can be examined for artefacts.
   *
   * @param p the test's p, corrected for its whole search
   * @param pair the single channels with the strongest evidence, as they were given
   * @param timeS the times of that evidence within a trial, in seconds
   * @param bandHz the frequencies of that evidence, in hertz
   * @param source the trials that the pair is from, which say what to look for and whether both
   *     sides are muscles
   */
  public record Finding(
      double p, SignalPair pair, Range timeS, Range bandHz, Optional<PreparedTrials> source) {
    /** Makes a finding without a source, which is examined by {@link Screening#full}. */
    public Finding(double p, SignalPair pair, Range timeS, Range bandHz) {
      this(p, pair, timeS, bandHz, Optional.empty());
    }
  }

  private Assessment(
      Verdict verdict,
      Exclusions exclusions,
      List<Artefact> inBand,
      OptionalDouble pWithout,
      List<Warning> warnings,
      List<RepeatedWaveform> waveforms) {
    this.waveforms = List.copyOf(waveforms);
    this.inBand = inBand;
    this.verdict = verdict;
    this.exclusions = exclusions;
    this.pWithout = pWithout;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Draws the verdict on a finding. While the finding is beyond chance and shows the signs of an
   * artefact, the test is repeated without that artefact; what survives is coupled. A lag that
   * drifts over the recording adds a warning, and does not change the verdict.
   *
   * @param first what the test found with nothing left out
   * @param band the frequencies that were searched, in hertz
   * @param alpha the largest p that counts as beyond chance
   * @param seed the seed of the test for a drifting lag
   * @param test repeats the whole search without the given artefacts
   */
  public static Assessment of(
      Finding first, Range band, double alpha, long seed, Function<Exclusions, Finding> test) {
    return ofAny(List.of(first), band, alpha, seed, test.andThen(List::of));
  }

  /**
   * Draws the verdict on evidence that lies in several pairs of channels, any of which may show an
   * artefact. The test is repeated without each artefact found, as by {@link #of}.
   *
   * @param first one finding or more, the strongest first, all with the test's one p
   * @param band the frequencies that were searched, in hertz
   * @param alpha the largest p that counts as beyond chance
   * @param seed the seed of the test for a drifting lag, which is made in the strongest pair
   * @param test repeats the whole search without the given artefacts
   */
  public static Assessment ofAny(
      List<Finding> first,
      Range band,
      double alpha,
      long seed,
      Function<Exclusions, List<Finding>> test) {
    return judge(first, 1, true, band, alpha, test, signs -> signs.drift(seed));
  }

  /**
   * Draws the verdict on a finding as {@link #of} does, but from the pair alone, which is quicker
   * for many pairs. It skips the search for a drifting lag, which can only add a warning, and that
   * for a faint waveform in a mix of the cap.
   *
   * @param first what the test found with nothing left out
   * @param band the frequencies that were searched, in hertz
   * @param alpha the largest p that counts as beyond chance
   * @param test repeats the whole search without the given artefacts
   */
  public static Assessment ofArtefacts(
      Finding first, Range band, double alpha, Function<Exclusions, Finding> test) {
    return judge(
        List.of(first), 1, false, band, alpha, test.andThen(List::of), signs -> Optional.empty());
  }

  /**
   * Draws the verdict on a difference between two conditions, either of which may hold an artefact.
   * {@link Verdict#COUPLED} then means that the difference is beyond chance, and stays so without
   * any artefact that was found.
   *
   * @param first the finding in the signals of condition A and then in those of B, with one p
   * @param band the frequencies that were searched, in hertz
   * @param alpha the largest p that counts as beyond chance
   * @param seed the seed of each condition's test for a drifting lag
   * @param test repeats the whole search without the given artefacts, and returns A's and B's
   *     findings
   * @throws InvalidInputException if {@code first} does not hold exactly two findings
   */
  public static Assessment ofDifference(
      List<Finding> first,
      Range band,
      double alpha,
      long seed,
      Function<Exclusions, List<Finding>> test) {
    Checks.between("The number of conditions", first.size(), 2, 2);
    return judge(first, 2, true, band, alpha, test, signs -> signs.drift(seed));
  }

  private static Assessment judge(
      List<Finding> first,
      int conditions,
      boolean wholeCap,
      Range band,
      double alpha,
      Function<Exclusions, List<Finding>> test,
      Function<Diagnostics, Optional<Warning>> drift) {
    Exclusions excluded = Exclusions.none();
    List<Finding> found = first;
    List<Diagnostics> diagnostics = examine(found, excluded, band, conditions, wholeCap);
    ArtefactWarnings words = new ArtefactWarnings(conditions);
    List<RepeatedWaveform> waveforms = new ArrayList<>();
    while (found.get(0).p() <= alpha) {
      List<Optional<Sign>> signs = new ArrayList<>();
      for (int i = 0; i < found.size(); i++) {
        signs.add(
            diagnostics
                .get(i)
                .next(excluded, found.get(i).timeS(), found.get(i).bandHz(), i % conditions));
      }
      Optional<Sign> heeded =
          signs.stream().flatMap(Optional::stream).min(Comparator.naturalOrder());
      if (heeded.isEmpty()) {
        break;
      }
      Exclusions more = heeded.get().exclusions();
      if (more.repeats().size() > excluded.repeats().size()) {
        waveforms.add(
            RepeatedWaveform.of(
                more.repeats().get(excluded.repeats().size()), found.get(signs.indexOf(heeded))));
      }
      excluded = more;
      for (int i = 0; i < found.size(); i++) {
        if (signs.get(i).map(Sign::artefact).equals(heeded.map(Sign::artefact))) {
          words.seen(heeded.get().artefact(), i);
        }
      }
      found = test.apply(excluded);
      diagnostics = examine(found, excluded, band, conditions, wholeCap);
    }
    double p = found.get(0).p();
    boolean survived = p <= alpha;
    List<Warning> warnings = new ArrayList<>(words.of(excluded, survived, p));
    for (int i = 0; survived && i < conditions; i++) {
      int condition = i;
      diagnostics
          .get(i)
          .doubt(excluded.inCondition(i))
          .ifPresent(sign -> warnings.add(words.in(condition, sign)));
    }
    for (int i = 0; i < conditions; i++) {
      int condition = i;
      drift.apply(diagnostics.get(i)).ifPresent(sign -> warnings.add(words.in(condition, sign)));
    }
    if (excluded.artefacts().isEmpty()) {
      return new Assessment(
          survived ? Verdict.COUPLED : Verdict.NOT_COUPLED,
          excluded,
          List.of(),
          OptionalDouble.empty(),
          warnings,
          waveforms);
    }
    List<Double> lines = excluded.linesHz();
    boolean humMatters =
        !survived
            || (!lines.isEmpty()
                && Stream.concat(first.stream(), found.stream())
                    .anyMatch(one -> HumLeak.reaches(one.pair(), lines, band)));
    List<Artefact> inBand =
        excluded.artefacts().stream()
            .filter(artefact -> artefact != Artefact.HUM || humMatters)
            .toList();
    return new Assessment(
        survived ? Verdict.COUPLED : Verdict.SUSPECT,
        excluded,
        inBand,
        OptionalDouble.of(p),
        warnings,
        waveforms);
  }

  /** Returns the conclusion, which allows for both chance and the artefacts that were found. */
  public Verdict verdict() {
    return verdict;
  }

  /**
   * Returns the artefacts that were found. They are only sought in evidence that is beyond chance,
   * so an empty list does not show that the signals are clean.
   */
  public List<Artefact> artefacts() {
    return exclusions.artefacts();
  }

  /**
   * Returns those of the {@link #artefacts} that bear on an estimate in the band. Hum does not if
   * its lines lie more than 8 Hz from the band, and subtracting them moves the coherency in the
   * band by less than a quarter of its standard error.
   *
   * @since 0.3.0
   */
  public List<Artefact> artefactsInBand() {
    return inBand;
  }

  /** Returns what the last test left out, with the frequencies of any hum. */
  public Exclusions exclusions() {
    return exclusions;
  }

  /** Returns the p of the test that left out every artefact found; empty if none was found. */
  public OptionalDouble pWithoutArtefacts() {
    return pWithout;
  }

  /**
   * Returns a warning with the cause and the remedy of each artefact, and one for a drifting lag.
   */
  public List<Warning> warnings() {
    return warnings;
  }

  /**
   * Returns each heartbeat or other repeated waveform that was found, as it looks in the signals.
   *
   * @since 0.3.0
   */
  public List<RepeatedWaveform> waveforms() {
    return waveforms;
  }

  private static List<Diagnostics> examine(
      List<Finding> found, Exclusions excluded, Range band, int conditions, boolean wholeCap) {
    return IntStream.range(0, found.size())
        .mapToObj(
            i -> {
              Exclusions own = excluded.inCondition(i % conditions);
              SignalPair pair = found.get(i).pair();
              Optional<PreparedTrials> source = found.get(i).source();
              return new Diagnostics(
                  own.clean(pair.eeg()),
                  own.clean(pair.emg()),
                  band,
                  source.map(trials -> trials.provenance().screening()).orElse(Screening.full()),
                  source.flatMap(
                      trials ->
                          trials
                              .rawMuscles(pair)
                              .map(
                                  raw ->
                                      new TwoMuscles(
                                          raw,
                                          trials.provenance().preprocessing().rectified()
                                              != Preprocessing.Rectified.NEITHER))),
                  // A second finding is there because the first is in a mix already.
                  () ->
                      source
                          .filter(unused -> wholeCap && i < conditions)
                          .flatMap(trials -> mixed(trials, pair, own)));
            })
        .toList();
  }

  /**
   * Where the evidence is in one channel of a cap, the cap's mix for that muscle, without what is
   * known.
   */
  private static Optional<SignalPair> mixed(
      PreparedTrials trials, SignalPair pair, Exclusions known) {
    if (trials.rawMuscles(pair).isPresent()
        || !trials.eeg().channelNames().containsAll(pair.eeg().channelNames())
        || !trials.emg().channelNames().containsAll(pair.emg().channelNames())) {
      return Optional.empty();
    }
    Trials muscle = known.clean(trials.emg().pick(pair.emg().channelNames().get(0)));
    return ClosestMix.of(trials.eeg(), muscle).map(mix -> new SignalPair(known.clean(mix), muscle));
  }
}
