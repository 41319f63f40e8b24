package org.cmckit.app.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.cmckit.app.input.CleaningOptions;
import org.cmckit.app.input.InputOptions;
import org.cmckit.app.preprocess.PreprocessingOptions;
import org.cmckit.app.settings.Option;
import org.cmckit.app.settings.SharedOptions;

/** Sorts a command's options under headings, with the few that most people need first. */
public final class OptionTopics {
  private static final Set<String> USUAL =
      Set.of(
          "eeg",
          "emg",
          "event",
          "versus",
          "epoch",
          "band",
          "rectify",
          "enhancer",
          "out",
          "segments",
          "msc",
          "true-msc",
          "trials",
          "duration",
          "snr",
          "channels",
          "dry-run",
          "quick");

  private record Topic(String heading, Predicate<Option<?>> holds) {}

  private static final List<Topic> SHARED =
      List.of(
          new Topic(
              "Trials",
              option ->
                  InputOptions.CUTTING.contains(option)
                      || InputOptions.OWN_LENGTHS.contains(option)
                      || option.equals(InputOptions.UNEVEN)),
          new Topic("Cleaning, and kinds of channels", CleaningOptions.OPTIONS::contains),
          new Topic("Channels and reference", InputOptions.DERIVING::contains),
          new Topic("Filters and rectifying", PreprocessingOptions.OPTIONS::contains),
          new Topic("Reading files, runs and second devices", InputOptions.READING::contains),
          new Topic(
              "Running",
              option ->
                  SharedOptions.EVERY_COMMAND.contains(option)
                      || option.key().equals(SharedOptions.FORCE.key())));

  private OptionTopics() {}

  /** The options under each heading, in order. The first heading is that of the usual ones. */
  public static Map<String, List<Option<?>>> of(String command, List<Option<?>> options) {
    List<Topic> topics = new ArrayList<>();
    topics.add(new Topic("Usual options", option -> USUAL.contains(option.key())));
    topics.add(
        new Topic(
            "More for " + command,
            option -> SHARED.stream().noneMatch(topic -> topic.holds().test(option))));
    topics.addAll(SHARED);

    List<Option<?>> left = new ArrayList<>(options);
    Map<String, List<Option<?>>> sorted = new LinkedHashMap<>();
    for (Topic topic : topics) {
      sorted.put(topic.heading(), left.stream().filter(topic.holds()).toList());
      left.removeIf(topic.holds());
    }
    return sorted;
  }
}
