package org.cmckit.core.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.checks.Checks;
import org.cmckit.core.internal.fourier.CrossSpectra;
import org.cmckit.core.internal.fourier.FourierCoefficients;
import org.cmckit.core.internal.fourier.PairSums;
import org.cmckit.core.internal.fourier.SegmentGrid;
import org.cmckit.core.internal.fourier.SegmentTransform;
import org.cmckit.core.internal.fourier.Tapers;
import org.cmckit.core.internal.inference.SignFlips;

/** Transforms, sums and flips the segments of a {@link Segmentation}, less any predictors. */
final class SegmentSpectra {
  private static final int MOST_VALUES_HELD = 1 << 23;

  private final Segmentation layout;
  private final Tapers tapers;
  private final Optional<Trials> predictors;

  /** The independent segments before the predictors have used any. */
  private final double wholeCount;

  private final double samplingRateHz;

  SegmentSpectra(
      Segmentation layout,
      Tapers tapers,
      Optional<Trials> predictors,
      double wholeCount,
      double samplingRateHz) {
    this.layout = layout;
    this.tapers = tapers;
    this.predictors = predictors;
    this.wholeCount = wholeCount;
    this.samplingRateHz = samplingRateHz;
  }

  /** The transform to these rising bins and those between them. */
  SegmentTransform transform(int... bins) {
    return SegmentTransform.byFft(
        tapers, layout.length(), bins[0], bins[bins.length - 1] - bins[0] + 1);
  }

  /** The EEG's segments at these bins, without the predictors and scaled to a power of 1. */
  FourierCoefficients ofEeg(Trials eeg, SegmentGrid grid, int... bins) {
    return of(eeg, grid, layout.eegOffset(), transform(bins));
  }

  /** The same for the EMG. */
  FourierCoefficients ofEmg(Trials emg, SegmentGrid grid, int... bins) {
    return of(emg, grid, layout.emgOffset(), transform(bins));
  }

  /** Signs for so many units. Surrogates are raised by the share that the predictors used up. */
  SignFlips flips(int count, Surrogates surrogates) {
    return layout
        .units()
        .flips(count, surrogates.count(), surrogates.seed())
        .inflated(Math.sqrt(wholeCount / layout.effectiveSegments()));
  }

  /** The same, given one side: loud segments dominate the fit, so each predictor uses up more. */
  SignFlips flips(FourierCoefficients side, Surrogates surrogates) {
    SegmentGrid grid = side.grid();
    SignFlips steady = flips(grid.unitCount(), surrogates);
    if (layout.predictors().isEmpty()) {
      return steady;
    }
    double[] loudness =
        IntStream.range(0, grid.count())
            .mapToDouble(s -> Arrays.stream(side.range(s, s + 1).power(0)).sum())
            .toArray();
    double unevenness =
        grid.count() * StatUtils.sumSq(loudness) / Math.pow(StatUtils.sum(loudness), 2);
    return unevenness > 1
        ? steady.inflated(
            Math.sqrt(
                layout.effectiveSegments()
                    / Math.max(1, wholeCount - unevenness * layout.predictors().size())))
        : steady;
  }

  /** The standard deviation of a sum over these segments, in units of one segment's. */
  double spreadOfSum(SegmentGrid grid) {
    return grid.count() / Math.sqrt(layout.units().effectiveCount(grid, tapers));
  }

  /** The spectra with each EEG segment paired to the EMG segment this many on, circularly. */
  CrossSpectra sums(Trials eeg, Trials emg, int rotation) {
    return checked(
        partial(sums(eeg, layout.grid(), emg, layout.grid().rotated(rotation))), eeg, emg);
  }

  /** The same for any rotation. Segments are transformed only once, if they can all be held. */
  IntFunction<CrossSpectra> sumsByRotation(Trials eeg, Trials emg) {
    int count = eeg.channelCount() + emg.channelCount() + layout.predictors().size();
    if (2L * count * layout.segments() * tapers.count() * layout.bins() > MOST_VALUES_HELD) {
      return rotation -> sums(eeg, emg, rotation);
    }
    SegmentTransform transform = transform(0, layout.bins() - 1);
    SegmentGrid ofEeg = layout.grid().shifted(layout.eegOffset());
    FourierCoefficients x = transform.apply(eeg, ofEeg);
    FourierCoefficients y = transform.apply(emg, layout.grid().shifted(layout.emgOffset()));
    Optional<FourierCoefficients> z = predictors.map(channels -> transform.apply(channels, ofEeg));
    return rotation -> {
      FourierCoefficients pair = x.join(y.rotated(rotation));
      return checked(partial(CrossSpectra.of(z.map(pair::join).orElse(pair))), eeg, emg);
    };
  }

  /** The spectra of many EEG channels with the EMG's, without those within either side. */
  CrossSpectra pairSums(Trials eeg, Trials emg) {
    List<PairSums.Source> sources = new ArrayList<>();
    BiConsumer<Trials, SegmentGrid> add =
        (side, grid) ->
            IntStream.range(0, side.channelCount())
                .forEach(c -> sources.add(new PairSums.Source(side, c, grid)));
    add.accept(eeg, layout.grid().shifted(layout.eegOffset()));
    add.accept(emg, layout.grid().shifted(layout.emgOffset()));
    predictors.ifPresent(
        channels -> add.accept(channels, layout.grid().shifted(layout.eegOffset())));
    return checked(
        partial(PairSums.of(tapers, sources, eeg.channelCount(), emg.channelCount())), eeg, emg);
  }

  private CrossSpectra checked(CrossSpectra rest, Trials eeg, Trials emg) {
    if (!layout.predictors().isEmpty()) {
      List<String> names = eeg.join(emg).channelNames();
      for (int c = 0; c < names.size(); c++) {
        int channel = c;
        checkLeft(
            names.get(c),
            IntStream.range(0, layout.bins())
                .mapToDouble(bin -> rest.power(channel, bin))
                .toArray());
      }
    }
    return rest;
  }

  /** The spectra of the EEG's channels, the EMG's and then the predictors, in these segments. */
  CrossSpectra sums(Trials eeg, SegmentGrid ofEeg, Trials emg, SegmentGrid ofEmg) {
    SegmentGrid x = ofEeg.shifted(layout.eegOffset());
    SegmentGrid y = ofEmg.shifted(layout.emgOffset());
    SegmentTransform transform = transform(0, layout.bins() - 1);
    return CrossSpectra.inBlocks(
        x.count(),
        eeg.channelCount() + emg.channelCount() + layout.predictors().size(),
        layout.bins(),
        (from, to) ->
            withPredictors(
                transform
                    .apply(eeg, x.range(from, to))
                    .join(transform.apply(emg, y.range(from, to))),
                transform,
                x.range(from, to)));
  }

  /** Such spectra with the predictors taken out. */
  CrossSpectra partial(CrossSpectra sums) {
    return sums.partial(
        IntStream.range(sums.channelCount() - layout.predictors().size(), sums.channelCount())
            .toArray());
  }

  /** What turns a sum over the segments into a one-sided density. */
  double[] density() {
    double scale = 1 / (samplingRateHz * tapers.energy() * tapers.count() * layout.segments());
    return IntStream.range(0, layout.bins())
        .mapToDouble(bin -> layout.isInterior(bin) ? 2 * scale : scale)
        .toArray();
  }

  private FourierCoefficients of(
      Trials side, SegmentGrid grid, int offset, SegmentTransform transform) {
    FourierCoefficients own = transform.apply(side, grid.shifted(offset));
    FourierCoefficients rest =
        withPredictors(own, transform, grid.shifted(layout.eegOffset()))
            .partial(side.channelCount());
    for (int c = 0; c < side.channelCount() && !layout.predictors().isEmpty(); c++) {
      if (Arrays.stream(own.power(c)).sum() > 0) {
        checkLeft(side.channelNames().get(c), rest.power(c));
      }
    }
    return rest.normalised();
  }

  private FourierCoefficients withPredictors(
      FourierCoefficients own, SegmentTransform transform, SegmentGrid grid) {
    return predictors.map(z -> own.join(transform.apply(z, grid))).orElse(own);
  }

  private void checkLeft(String channel, double[] power) {
    if (Arrays.stream(power).allMatch(value -> value == 0)) {
      throw Checks.invalid(
          "Nothing is left of '%s' without '%s', so it only repeats them. Take other channels out.",
          channel, String.join("', '", layout.predictors()));
    }
  }
}
