package org.cmckit.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cmckit.core.Range;
import org.cmckit.core.Recording;
import org.cmckit.core.Trials;
import org.cmckit.core.filter.ZeroPhaseFilter;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.core.spectral.Welch;
import org.cmckit.timedelay.DelaySearch;
import org.cmckit.timedelay.GeneralisedCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The format of a recording must not show in its results. */
class OneCoherenceTest {
  private static final double DELAY_S = 0.018;

  @TempDir Path folder;

  @Test
  void everyFormatGivesTheSameCoherence() throws IOException {
    // On the grid of EDF's counts, so that only single precision is left to differ.
    Trials data =
        simulate(10, 200).map(x -> Arrays.stream(x).map(v -> Math.rint(v * 1000) / 1000).toArray());
    List<Path> files = everyFormat(folder, data);
    assertThat(files).hasSize(14);
    for (Path file : files) {
      assertThat(msc(Recordings.read(file).pick("C3", "FDI")))
          .as("%s", file)
          .containsExactly(msc(data), within(1e-6));
    }
  }

  @Test
  void mixedRatesAndStaggeredStartsKeepTheDelay() throws IOException {
    Trials data = simulate(30, 4000);
    double expected = delayS(data);
    assertThat(expected).isCloseTo(DELAY_S, within(1e-3));
    for (int[] strides : new int[][] {{16, 2}, {5, 8}, {10, 1}}) {
      Trials eeg = everyNth(data.pick("C3"), 0, strides[0]);
      Path edf =
          new EdfFile(List.of(eeg, everyNth(data.pick("FDI"), 0, strides[1])))
              .write(folder.resolve("mixed.edf"));
      Path spike2 =
          LabFiles.spike2(folder, List.of(eeg, everyNth(data.pick("FDI"), 7, strides[1])));
      for (Path file : List.of(edf, spike2)) {
        double delayS = delayS(Recordings.read(file).pick("C3", "FDI"));
        assertThat(delayS).as("%s", file).isCloseTo(expected, within(0.2e-3));
      }
    }
  }

  /** Writes two channels in each format and layout that the tests can write. */
  static List<Path> everyFormat(Path folder, Trials data) throws IOException {
    List<Trials> channels = List.of(data.pickChannels(0), data.pickChannels(1));
    EdfFile edf = new EdfFile(channels);
    List<Path> files = new ArrayList<>(List.of(edf.write(folder.resolve("run.edf"))));
    edf.bdf = true;
    files.add(edf.write(folder.resolve("run.bdf")));
    for (int layout = 0; layout < 4; layout++) {
      Path own = Files.createDirectory(folder.resolve("layout" + layout));
      files.add(
          LabFiles.brainVision(own, data, layout > 1, layout % 2 == 1, "Stimulus,S  1,11,1,0"));
    }
    files.add(LabFiles.eeglab(folder, data));
    files.add(LabFiles.fieldTrip(folder, List.of(data)));
    files.add(LabFiles.spike2(folder, channels));
    files.add(LabFiles.fif(folder, data));
    files.add(folder.resolve("plain.mat"));
    new MatWriter()
        .add("C3", channels.get(0))
        .add("FDI", channels.get(1))
        .write(folder.resolve("plain.mat"));
    Recording source = Recordings.read(folder.resolve("plain.mat"));
    for (String name : List.of("out.mat", "out.npz", "out.csv")) {
      Recordings.write(source, folder.resolve(name));
      files.add(folder.resolve(name));
    }
    return files;
  }

  static Trials simulate(double seconds, double rateHz) {
    Trials pair = FlatCoherence.of(0.8).withDelayS(DELAY_S).generate(1, seconds, rateHz, 1);
    // Band-limited, so that taking every nth sample is a faithful recording at a lower rate.
    return ZeroPhaseFilter.lowPass(60).apply(pair).withChannelNames(List.of("C3", "FDI"));
  }

  private static Trials everyNth(Trials channel, int first, int stride) {
    double[] values =
        IntStream.iterate(first, i -> i < channel.sampleCount(), i -> i + stride)
            .mapToDouble(i -> channel.value(0, 0, i))
            .toArray();
    return Trials.continuous(
            channel.channelNames().get(0), values, channel.samplingRateHz() / stride)
        .withStartTimeS(channel.timeS(first));
  }

  private static double[] msc(Trials pair) {
    return Arrays.copyOfRange(
        Welch.withDefaults().estimate(pair.pick("C3"), pair.pick("FDI")).msc(), 1, 60);
  }

  private static double delayS(Trials pair) {
    return GeneralisedCorrelation.withDefaults()
        .estimate(
            pair.pick("C3"),
            pair.pick("FDI"),
            DelaySearch.withDefaults().withBand(new Range(5, 45)))
        .fit()
        .delayS();
  }
}
