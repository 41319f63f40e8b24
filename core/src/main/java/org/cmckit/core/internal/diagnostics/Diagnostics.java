package org.cmckit.core.internal.diagnostics;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cmckit.core.Range;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Stretches;
import org.cmckit.core.Trials;
import org.cmckit.core.Warning;
import org.cmckit.core.artefacts.Artefact;
import org.cmckit.core.artefacts.Exclusions;
import org.cmckit.core.artefacts.Repeats;
import org.cmckit.core.artefacts.Screening;
import org.cmckit.core.internal.Parallel;
import org.cmckit.core.internal.Text;
import org.cmckit.core.internal.repeats.JoinedSamples;

/** Examines one pair of channels for the signs that its coherence is not what it seems. */
public final class Diagnostics {
  /** The code of the warning that the lag drifts. */
  public static final String DRIFT = "delay-drift";

  /** The code of the warning that the signals shake together. */
  public static final String TREMOR = "shared-tremor";

  /** How many different repeated waveforms are taken out. */
  private static final int MOST_WAVEFORMS = 3;

  private final Screening screening;
  private final Optional<TwoMuscles> muscles;
  private final Trials eeg;
  private final Trials emg;
  private final Range band;
  private final UnitSpectra whole;
  private final Supplier<Optional<SignalPair>> mixed;

  /**
   * Examines two single, aligned channels over all their time.
   *
   * @param muscles present if both are muscles
   * @param mixed a mix of the cap with the muscle, which may show a waveform that is too faint in
   *     this pair
   */
  public Diagnostics(
      Trials eeg,
      Trials emg,
      Range band,
      Screening screening,
      Optional<TwoMuscles> muscles,
      Supplier<Optional<SignalPair>> mixed) {
    this.mixed = mixed;
    this.screening = screening;
    this.muscles = muscles;
    this.eeg = eeg;
    this.emg = emg;
    this.band = band;
    whole = new UnitSpectra(eeg, emg);
  }

  /**
   * Whether the trial-locked response explains most of a coherence. Two channels that both respond
   * to a trial's onset are coherent without influencing each other.
   */
  public static boolean isEvoked(double msc, double mscWithoutMean) {
    return !(mscWithoutMean >= msc / 2);
  }

  /** The warning for that, with the share that it explains. */
  public static Optional<Warning> evoked(double msc, double mscWithoutMean) {
    if (!isEvoked(msc, mscWithoutMean)) {
      return Optional.empty();
    }
    double share = Double.isNaN(mscWithoutMean) ? 1 : 1 - mscWithoutMean / msc;
    return Optional.of(
        new Warning(
            Artefact.EVOKED_RESPONSE.code(),
            Text.format(
                "The trial-locked response explains %.0f%% of the coherence: both channels may only"
                    + " follow the same event. Use Evoked.remove to test what is left.",
                100 * share)));
  }

  /**
   * An artefact that may explain the evidence, and the exclusions with it. Signs sort in the order
   * in which they are heeded: an earlier one can pass for those after it.
   */
  public record Sign(Artefact artefact, Exclusions exclusions) implements Comparable<Sign> {
    private static final List<Artefact> ORDER =
        List.of(
            Artefact.HUM,
            Artefact.EVOKED_RESPONSE,
            Artefact.HEARTBEAT,
            Artefact.REPEATED_WAVEFORM,
            Artefact.NARROW_LINE,
            Artefact.CROSS_TALK,
            Artefact.BROADBAND_CROSS_TALK);

    @Override
    public int compareTo(Sign other) {
      return Integer.compare(ORDER.indexOf(artefact), ORDER.indexOf(other.artefact));
    }
  }

  /**
   * The first sign of one more artefact in the evidence of this time and sub-band.
   *
   * @param applied what the two channels have been cleaned of
   * @param condition 1 for the second condition of a comparison, and else 0
   */
  public Optional<Sign> next(Exclusions applied, Range timeS, Range evidenceHz, int condition) {
    Predicate<Artefact> open =
        artefact -> screening.seeks(artefact) && !applied.artefacts().contains(artefact);
    List<Double> hum = screening.seeks(Artefact.HUM) ? Hum.lines(whole, band) : List.of();
    if (!applied.linesHz().containsAll(hum)) {
      return Optional.of(new Sign(Artefact.HUM, applied.withLines(hum)));
    }
    Trials x = during(timeS, eeg);
    Trials y = during(timeS, emg);
    UnitSpectra there = x.sampleCount() == eeg.sampleCount() ? whole : new UnitSpectra(x, y);
    if (open.test(Artefact.EVOKED_RESPONSE) && EvokedShare.matters(there, x, y, evidenceHz)) {
      return Optional.of(new Sign(Artefact.EVOKED_RESPONSE, applied.withTrialMean()));
    }
    List<JoinedSamples> joined = screening.isFull() ? joined(eeg, emg) : List.of();
    Optional<SharedRepeats.Found> repeats =
        repeats(joined, applied.inCondition(condition).repeats().size(), condition);
    if (repeats.isPresent()) {
      Repeats times = repeats.get().repeats();
      Exclusions without = applied.withRepeats(times);
      return Optional.of(
          new Sign(
              times.artefact(),
              repeats.get().lingers()
                  ? without.withMaskAt(BroadTrace.phase(whole, band))
                  : without));
    }
    List<Double> lines =
        screening.seeks(Artefact.NARROW_LINE)
            ? NarrowLines.in(eeg, emg, joined, whole, band, applied.narrowLinesHz())
            : List.of();
    if (!lines.isEmpty()) {
      return Optional.of(new Sign(Artefact.NARROW_LINE, applied.withNarrowLines(lines)));
    }
    if (applied.artefacts().contains(Artefact.BROADBAND_CROSS_TALK)) {
      return Optional.empty();
    }
    if (open.test(Artefact.CROSS_TALK)
        && Stream.of(whole, there).distinct().anyMatch(spectra -> CrossTalk.isIn(spectra, band))
        && (muscles.isEmpty() || leaks(applied, evidenceHz))) {
      return Optional.of(new Sign(Artefact.CROSS_TALK, applied.withZeroLag()));
    }
    return open.test(Artefact.BROADBAND_CROSS_TALK)
            && leaks(applied, evidenceHz)
            && (!applied.artefacts().contains(Artefact.CROSS_TALK)
                || BroadTrace.isTurned(whole, band))
        ? Optional.of(
            new Sign(
                Artefact.BROADBAND_CROSS_TALK,
                applied.withCrossTalkAt(BroadTrace.phase(whole, band))))
        : Optional.empty();
  }

  /**
   * The cap's mix is asked for a first waveform that the pair shows only in part, or not at all.
   */
  private Optional<SharedRepeats.Found> repeats(
      List<JoinedSamples> joined, int known, int condition) {
    if (known >= MOST_WAVEFORMS
        || !(screening.seeks(Artefact.HEARTBEAT) || screening.seeks(Artefact.REPEATED_WAVEFORM))) {
      return Optional.empty();
    }
    Optional<SharedRepeats.Found> own = SharedRepeats.in(joined, band, screening, condition);
    if (known > 0 || own.filter(SharedRepeats.Found::whole).isPresent()) {
      return own;
    }
    return mixed
        .get()
        .flatMap(
            pair -> SharedRepeats.in(joined(pair.eeg(), pair.emg()), band, screening, condition))
        .filter(found -> found.whole() || own.isEmpty())
        .or(() -> own);
  }

  private List<JoinedSamples> joined(Trials first, Trials second) {
    return Parallel.map(2, side -> JoinedSamples.of(side == 0 ? first : second, band));
  }

  private boolean leaks(Exclusions applied, Range evidenceHz) {
    return muscles
        .map(two -> two.trace(applied, band))
        .orElseGet(() -> BroadTrace.msc(whole, band))
        .stream()
        .anyMatch(
            trace ->
                BroadTrace.explains(
                    trace, muscles.filter(TwoMuscles::rectified).isPresent(), whole, evidenceHz));
  }

  /** A warning about a sign that may go with true coupling too, and so leaves the verdict alone. */
  public Optional<Warning> doubt(Exclusions applied) {
    if (muscles.isEmpty()) {
      return tremor();
    }
    if (!screening.seeks(Artefact.BROADBAND_CROSS_TALK)
        || applied.artefacts().contains(Artefact.CROSS_TALK)
        || applied.artefacts().contains(Artefact.BROADBAND_CROSS_TALK)) {
      return Optional.empty();
    }
    return muscles.get().trace(applied, band).stream()
        .mapToObj(
            trace ->
                new Warning(
                    "some-cross-talk",
                    Text.format(
                        "The raw signals are coherent far above the band (MSC %s), which is cross-talk. In steady muscles that is too little to explain the coherence, but the bursts of one may still show in the other.",
                        Text.significant(trace, 2))))
        .findAny();
  }

  private Optional<Warning> tremor() {
    return Tremor.hertz(whole, band).stream()
        .filter(unused -> screening.seeks(Artefact.NARROW_LINE))
        .mapToObj(
            hertz ->
                new Warning(
                    TREMOR,
                    Text.format(
                        "The muscle has a tremor at about %.0f Hz that the other signal follows. A shaking head moves the electrodes, and its harmonics reach the band. Record the head's movement, and see whether the coherence survives Preparation.withPredictors.",
                        hertz)))
        .findFirst();
  }

  /** A warning if the lag changes steadily through the recording. */
  public Optional<Warning> drift(long seed) {
    return Drift.of(whole, band, seed).stream()
        .mapToObj(
            seconds ->
                new Warning(
                    DRIFT,
                    Text.format(
                        "The lag drifts: it %s by about %s ms from the start of the recording to its end (p <= %s). That"
                            + " lowers coherence, and makes any one delay an average. If two devices recorded the sides, correct their clocks;"
                            + " otherwise analyse shorter parts.",
                        seconds > 0 ? "grows" : "falls",
                        Text.significant(1000 * Math.abs(seconds), 2),
                        Text.number(Drift.ALPHA))))
        .findFirst();
  }

  /** The samples of a side within these times, or all of them if that leaves too few. */
  public static Trials during(Range timeS, Trials side) {
    if (!side.places().isEmpty()) {
      Range all = Stretches.timesOf(side);
      return timeS.contains(all.low()) && timeS.contains(all.high())
          ? side
          : Stretches.of(side).within(timeS).piecesOfUpTo(side.sampleCount());
    }
    int from =
        (int) Math.max(0, Math.rint((timeS.low() - side.startTimeS()) * side.samplingRateHz()));
    int to =
        (int)
            Math.min(
                side.sampleCount(),
                Math.rint((timeS.high() - side.startTimeS()) * side.samplingRateHz()));
    return to - from < 2 || to - from == side.sampleCount() ? side : side.slice(from, to);
  }
}
