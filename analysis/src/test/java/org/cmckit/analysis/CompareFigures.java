package org.cmckit.analysis;

import static org.cmckit.analysis.TwoConditions.Model.flat;
import static org.cmckit.analysis.TwoConditions.between;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cmckit.analysis.TwoConditions.Model;
import org.cmckit.analysis.compare.CompareAnalysis;
import org.cmckit.core.Range;
import org.cmckit.core.Trials;
import org.cmckit.core.internal.Text;
import org.cmckit.core.simulation.Simulator;
import org.cmckit.core.spectral.Welch;

/**
 * The comparison's error rates in harder cases. Arguments: the runs of each row, and a pattern for
 * the rows' names.
 */
public final class CompareFigures {
  private static final Simulator CAP =
      Simulator.withDefaults()
          .withSamplingRateHz(TwoConditions.RATE_HZ)
          .withDurationS(1)
          .withChannels(19);

  private CompareFigures() {}

  /** Prints a row for each case. */
  public static void main(String[] arguments) {
    int runs = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1000;
    Pattern wanted = Pattern.compile(arguments.length > 1 ? arguments[1] : "");
    BiConsumer<TwoConditions, Double> show =
        (experiment, truth) -> {
          if (wanted.matcher(experiment.name()).find()) {
            experiment.tally(runs, truth);
          }
        };
    Stream.of(equalPairs(), artefacts(), caps())
        .flatMap(List::stream)
        .forEach(experiment -> show.accept(experiment, 0.0));
    for (int delayMs : new int[] {15, 20, 30}) {
      Function<Double, Model> model =
          msc -> flat(100, msc).within(19.5, 29.5).turned(delayMs / 1000.0, 0);
      show.accept(
          between(
                  "Power: 0.05 and 0.15 over 10 Hz, " + delayMs + " ms",
                  model.apply(0.05),
                  model.apply(0.15))
              .with(analysis -> analysis.withPermutations(199)),
          -0.1 * 10 / 23);
    }
    show.accept(between("Size: 0.3 in 20 trials, 0.1 in 200", flat(20, 0.3), flat(200, 0.1)), 0.2);
    show.accept(between("Size: 0 in 20 trials, 0.05 in 200", flat(20, 0), flat(200, 0.05)), -0.05);
    show.accept(between("Size: 0.05 in 20 trials, 0 in 200", flat(20, 0.05), flat(200, 0)), 0.05);
  }

  private static List<TwoConditions> equalPairs() {
    List<TwoConditions> all = new ArrayList<>();
    for (double msc : new double[] {0, 0.03, 0.2}) {
      String at = "Pair, MSC " + msc + ": ";
      Model usual = flat(60, msc);
      Model minute = flat(1, msc).lasting(60);
      all.add(between(at + "60 and 60, another phase", usual, usual.turned(0.035, 2)));
      all.add(
          between(
              at + "20 and 200, another phase", flat(20, msc), flat(200, msc).turned(0.035, 2)));
      all.add(between(at + "10 and 10", flat(10, msc), flat(10, msc)));
      all.add(
          between(at + "uneven loudness in the 20 of 20 and 200", flat(20, msc), flat(200, msc))
              .changingA((pair, seed) -> TwoConditions.withSharedGain(pair, 0.5, seed)));
      all.add(
          between(at + "uneven loudness in one of 60 and 60", usual, usual)
              .changingA((pair, seed) -> TwoConditions.withSharedGain(pair, 0.5, seed)));
      all.add(
          between(at + "mean removed from 20 and 60", flat(20, msc), usual)
              .changingA((pair, seed) -> Scenes.withoutMean(pair)));
      all.add(between(at + "continuous, 60 and 180 s", minute, minute.lasting(180)));
      all.add(between(at + "trials of 1 and of 3 s", usual, flat(30, msc).lasting(3)));
      all.add(
          between(at + "epochs that overlap by 75%, and trials", minute, usual)
              .changingA((pair, seed) -> Scenes.eachSide(pair, CompareFigures::overlapping)));
      all.add(TwoConditions.paired(at + "paired, 1 and 1 s", flat(40, msc).lasting(2), 0.5));
      all.add(TwoConditions.paired(at + "paired, 1 and 3 s", flat(30, msc).lasting(4), 0.5));
      all.add(
          between(at + "five tapers", flat(20, msc), usual.turned(0.02, Math.PI))
              .with(analysis -> analysis.withWelch(Welch.withDefaults().withSmoothingHz(3))));
    }
    Model peak = flat(60, 0.5).within(19.5, 22.5);
    all.add(between("Pair, a peak of 3 Hz, opposite phases", peak, peak.turned(0.02, Math.PI)));
    return all;
  }

  private static List<TwoConditions> artefacts() {
    List<TwoConditions> all = new ArrayList<>();
    for (boolean coupled : new boolean[] {false, true}) {
      Simulator model = coupled ? Scenes.COUPLED : Scenes.NOISE;
      Function<String, TwoConditions> with =
          what ->
              between(
                  "Artefact in one, " + (coupled ? "equal" : "no") + " coupling: " + what,
                  model::simulate,
                  model::simulate);
      all.add(
          with.apply("hum")
              .changingA((pair, seed) -> Scenes.withHum(pair, 50, 1, seed))
              .with(analysis -> analysis.withBand(new Range(30, 55))));
      all.add(with.apply("evoked").changingA((pair, seed) -> Scenes.withResponse(pair, 2)));
      all.add(with.apply("cross-talk").changingA((pair, seed) -> Scenes.withCrossTalk(pair, 0.3)));
    }
    return all;
  }

  private static List<TwoConditions> caps() {
    List<TwoConditions> all = new ArrayList<>();
    for (Simulator model : List.of(CAP.withCoupling(Simulator.Coupling.UNCOUPLED), CAP)) {
      for (boolean mixed : new boolean[] {false, true}) {
        String at = Text.format("%s, %s: ", mixed ? "Mix" : "Cap", model.coupling());
        UnaryOperator<CompareAnalysis> way = mixed ? CompareAnalysis::withVirtualChannel : a -> a;
        Simulator later = model.withDelaysS(0.026, 0.028, 0.030, 0.032);
        all.add(
            between(
                    at + "20 and 100, other gains and delay",
                    model.withTrials(20)::simulate,
                    later.withTrials(100)::simulate)
                .withGainsInA(2, 3)
                .with(way));
        all.add(
            between(
                    at + "40 and 40, opposite polarity",
                    model.withTrials(40)::simulate,
                    model.withTrials(40)::simulate)
                .withGainsInA(1, -3)
                .with(way));
      }
    }
    return all;
  }

  private static Trials overlapping(Trials whole) {
    int length = (int) whole.samplingRateHz();
    double[] samples = whole.samples(0, 0);
    double[][] epochs = new double[(samples.length - length) / (length / 4) + 1][];
    Arrays.setAll(
        epochs, i -> Arrays.copyOfRange(samples, i * length / 4, i * length / 4 + length));
    return Trials.of(whole.channelNames().get(0), epochs, length);
  }
}
