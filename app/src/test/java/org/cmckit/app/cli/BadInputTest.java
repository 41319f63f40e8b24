package org.cmckit.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cmckit.app.Cmc;
import org.cmckit.core.SignalPair;
import org.cmckit.core.Trials;
import org.cmckit.core.simulation.FlatCoherence;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.formats.MatWriter;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
  @TempDir static Path folder;
  private static Path file;

  @BeforeAll
  static void writeGoodAndBadChannels() throws IOException {
    SignalPair pair = Simulator.withDefaults().withSamplingRateHz(128).withTrials(10).simulate(1);
    double[][] gap = pair.emg().toArray(0);
    gap[6][3] = Double.NaN;
    file = folder.resolve("trials.mat");
    new MatWriter()
        .add("eeg", pair.eeg())
        .add("emg", pair.emg())
        .add("gap", gap)
        .add("flat", new double[10][64])
        .add("fewer", Arrays.copyOf(gap, 5))
        .add("one", gap[0])
        .add("other", gap[1])
        .write(file);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --eeg=eeg --emg=emgg | Did you mean 'emg'?
          --eeg=eeg | --emg CH is missing
          --eeg=eeg --emg=fewer | 10 trials and 'fewer' has 5
          --eeg=one --emg=other | at least two
          --eeg=eeg --emg=gap --clean=off | NaN in trial 7
          --eeg=eeg --emg=flat | 'flat' is flat
          --eeg=eeg --emg=emg --band=14:70 | Nyquist frequency, 64 Hz
          --eeg=eeg --emg=emg --band=36:14 | low one first
          --eeg=eeg --emg=emg --band=14-36 | Write LOW:HIGH
          --eeg=eeg --emg=emg --stft-window=0.6 | longer than the trial
          --eeg=eeg --emg=emg --stft-window=0.3 | shorter than the window
          --eeg=eeg --emg=emg --search=2:3 | search range 2:3
          --eeg=eeg --emg=emg --learner=k-svd | Did you mean 'ksvd'?
          --eeg=eeg --emg=emg --enhancer=matched,matched | named twice
          --eeg=eeg --emg=emg --alpha=0,05 | decimal point
          --eeg=eeg --emg=emg --alpha=5 | below 1
          --eeg=eeg --emg=emg --folds=1 | 2 or more
          --eeg=eeg --emg=emg --threads=0 | number of threads
          --eeg=eeg --emg=emg --lerner=ksvd | Did you mean '--learner'?
          --eeg=eeg --emg=emg --test=absent.mat | In the test recording
          """)
  void isRefusedWithItsCauseAndLeavesNothing(String options, String cause, @TempDir Path parent) {
    List<Object> arguments =
        new ArrayList<>(List.of("enhance", file, "--out", parent.resolve("out")));
    arguments.addAll(List.of(options.split(" ", -1)));
    assertThat(Cmc.refused(arguments.toArray())).contains(cause);
    assertThat(parent).isEmptyDirectory();
  }

  @Test
  void aMissingFileOrCommandIsNamed() {
    assertThat(Cmc.refused("enhance", "absent.mat", "--eeg=a", "--emg=b")).contains("absent.mat");
    assertThat(Cmc.refused("enhanse")).contains("Did you mean 'enhance'?");
  }

  @Test
  void earlierResultsAreOnlyReplacedByForceAndOtherFilesNever(@TempDir Path out)
      throws IOException {
    Files.writeString(out.resolve("notes.txt"), "mine");
    Cmc.ok("enhance", file, "--eeg=eeg", "--emg=emg", "--out", out);
    String first = Files.readString(out.resolve("result.json"));

    assertThat(Cmc.refused("detect", file, "--eeg=eeg", "--emg=emg", "--out", out))
        .contains("--force");
    Cmc.refused("detect", file, "--eeg=eeg", "--emg=flat", "--out", out, "--force");
    assertThat(out.resolve("result.json")).hasContent(first);

    Cmc.ok("detect", file, "--eeg=eeg", "--emg=emg", "--out", out, "--force");
    assertThat(out.resolve("enhanced.mat")).doesNotExist();
    assertThat(out.resolve("notes.txt")).hasContent("mine");
    assertThat(Cmc.refused("simulate", file)).contains("--force");
  }

  @Test
  void theUsualOptionsComeFirst() {
    assertThat(Cmc.ok("coherence", "--help").out())
        .containsSubsequence(
            "Usual options:",
            "--eeg=",
            "--band=",
            "--out=",
            "More for coherence:",
            "--smoothing=",
            "Trials:",
            "--drop=",
            "Running:",
            "--config=");
  }

  @Test
  void everyCommandHasHelpAndCompletion() {
    String completion = Cmc.ok("completion").out();
    for (var command : Commands.ALL.entries()) {
      String help = Cmc.ok(command.name(), "--help").out();
      assertThat(help).contains("cmc " + command.name(), "--json");
      for (var option : command.defaults().options()) {
        assertThat(help).contains("  " + option.usage().split(" ", 2)[0]);
      }
      assertThat(completion).contains("_picocli_cmc_" + command.name());
    }
    assertThat(Cmc.ok("--version").out()).matches("cmckit \\d+\\.\\d+\\.\\d+\\s*");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1})
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void verySlowSignalsAreCheckedAndAnalysed(double rateHz, @TempDir Path place) throws IOException {
    Trials pair = FlatCoherence.of(0.5).generate(1, 2, 100, 1);
    Path file =
        Files.write(
            place.resolve("slow.csv"),
            Stream.concat(
                    Stream.of("C3,EMG"),
                    IntStream.range(0, 200)
                        .mapToObj(t -> pair.value(0, 0, t) + "," + pair.value(0, 1, t)))
                .toList());

    assertThat(Cmc.ok("check", file, "--fs", rateHz).out()).contains("No channel or span");
    assertThat(
            Cmc.json(
                    "coherence",
                    file,
                    "--fs",
                    rateHz,
                    "--eeg",
                    "C3",
                    "--emg",
                    "EMG",
                    "--band",
                    rateHz / 10 + ":" + 0.4 * rateHz,
                    "--segment",
                    20 / rateHz)
                .at("/peak/msc")
                .asDouble())
        .isGreaterThan(0.3);
  }
}
