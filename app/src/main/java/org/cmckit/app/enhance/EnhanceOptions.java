package org.cmckit.app.enhance;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.parts.MixOptions;
import org.cmckit.app.plugin.EnhancerRecipe;
import org.cmckit.app.settings.Choice;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.spectral.Stft;
import org.cmckit.dictionary.DictionaryLearner;
import org.cmckit.dictionary.SparseCoder;

/** The options of {@code cmc enhance}. */
final class EnhanceOptions {
  private static final Stft STFT = Stft.withDefaults();

  static final Option<List<Choice>> ENHANCER =
      Option.of(
              "enhancer",
              "NAME[,NAME]",
              ValueTypes.listOf(ValueTypes.choiceOf(EnhancerRecipe.class)),
              "spatial, row-wise, matched, validated, per-coefficient, or a plug-in's. With several channels the default is spatial.")
          .withDefault(List.of(Choice.named("row-wise"), Choice.named("matched")));
  static final Option<Choice> LEARNER =
      Option.of(
              "learner",
              "NAME",
              ValueTypes.choiceOf(DictionaryLearner.class),
              "blotless, ksvd, simco, or a plug-in's. With settings: '{name: ksvd, iterations:"
                  + " 30}'.")
          .withDefault(Choice.named("blotless"));
  static final Option<Choice> CODER =
      Option.of(
              "coder",
              "NAME",
              ValueTypes.choiceOf(SparseCoder.class),
              "admm or omp. With settings: '{name: admm, lambda: 0.1}'.")
          .withDefault(Choice.named("admm"));
  static final Option<Choice> EMG_CODER =
      Option.of(
          "emg-coder",
          "NAME",
          ValueTypes.choiceOf(SparseCoder.class),
          "Another coder or lambda for the EMG.");
  static final Option<Integer> ATOMS =
      Option.of(
          "atoms", "N", ValueTypes.INTEGER, "The dictionary's size. Default: 400 per 256 samples.");
  static final Option<Integer> ATOMS_PER_SIGNAL =
      Option.of("atoms-per-signal", "N", ValueTypes.INTEGER, "The sparsity while learning.")
          .withDefault(10);
  static final Option<Double> PEAK_SEGMENT =
      Option.of("peak-segment", "SECONDS", ValueTypes.NUMBER, "The length cut around the peak.")
          .withDefault(0.25);
  static final Option<Double> STFT_WINDOW =
      Option.of("stft-window", "SECONDS", ValueTypes.NUMBER, "The Hann window's length.")
          .withDefault(STFT.windowS());
  static final Option<Double> STFT_HOP =
      Option.of("stft-hop", "SECONDS", ValueTypes.NUMBER, "The time between windows.")
          .withDefault(STFT.hopS());
  static final Option<Double> STFT_STEP =
      Option.of("stft-step", "HZ", ValueTypes.NUMBER, "The spacing of frequencies.")
          .withDefault(STFT.stepHz());
  static final Option<Integer> FOLDS =
      Option.of("folds", "N", ValueTypes.INTEGER, "The folds of the held-out score; 0 skips it.")
          .withDefault(5);
  static final Option<Integer> CHANCE_SURROGATES =
      Option.of("chance-surrogates", "N", ValueTypes.INTEGER, "The surrogates of the chance level.")
          .withDefault(200);
  static final Option<Path> TEST =
      Option.of("test", "FILE", ValueTypes.PATH, "Also score the enhancers on this recording.");

  static final Option<Path> TEST_EMG_FILE =
      Option.of(
          "test-emg-file", "FILE", ValueTypes.PATH, "The test recording's own file of muscles.");
  static final Option<Path> TEST_EVENTS =
      Option.of("test-events", "FILE", ValueTypes.PATH, "The test recording's table of events.");
  static final Option<Path> TEST_MARKS =
      Option.of("test-marks", "FILE", ValueTypes.PATH, "The test recording's table of marks.");
  static final Option<List<String>> TEST_DROP =
      Option.of("test-drop", "N,N:M", InputOptions.DROP.type(), "Its trials to drop.");

  /** Those that enhance has beside the detection test's, in the order of the help. */
  static final List<Option<?>> OPTIONS =
      SharedOptions.join(
          List.of(
              List.of(
                  ENHANCER,
                  LEARNER.onlyIf(
                      enhancesBeyond("matched")
                          .and(enhancesBeyond("spatial", "matched").or(MixOptions::usesAtoms)),
                      "without an enhancer that learns a dictionary, such as spatial or row-wise")),
              Stream.of(ATOMS, ATOMS_PER_SIGNAL, PEAK_SEGMENT)
                  .<Option<?>>map(
                      option ->
                          option.onlyIf(
                              enhancesBeyond("spatial", "matched"),
                              "without an enhancer that learns a dictionary in time, such as row-wise"))
                  .toList(),
              Stream.of(CODER, EMG_CODER)
                  .<Option<?>>map(
                      option ->
                          option.onlyIf(
                              enhancesBeyond("spatial", "matched", "validated"),
                              "without an enhancer that takes a coder, such as row-wise"))
                  .toList(),
              List.of(STFT_WINDOW, STFT_HOP, STFT_STEP, FOLDS, CHANCE_SURROGATES, TEST),
              Stream.of(TEST_EVENTS, TEST_EMG_FILE, TEST_MARKS, TEST_DROP)
                  .<Option<?>>map(option -> option.onlyWith(TEST))
                  .toList()));

  private EnhanceOptions() {}

  /** Whether any enhancer is none of these. A plug-in's may use whatever the run offers it. */
  private static Predicate<Settings> enhancesBeyond(String... names) {
    return settings ->
        settings.get(ENHANCER).stream().anyMatch(choice -> !List.of(names).contains(choice.name()));
  }
}
