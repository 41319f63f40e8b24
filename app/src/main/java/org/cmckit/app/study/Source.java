package org.cmckit.app.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A recording in a study. An absent label is empty.
 *
 * @param channels its own names for the study's channels, where they differ
 * @param keys settings for this recording alone
 */
record Source(
    Path file,
    String subject,
    String condition,
    String run,
    Map<String, String> channels,
    ObjectNode keys) {
  static final List<String> LABELS = List.of("subject", "condition", "run");

  /** The labels in words. */
  String name() {
    return String.join(
        " ", List.of(subject, condition, run).stream().filter(l -> !l.isEmpty()).toList());
  }

  String channel(String studyName) {
    return channels.getOrDefault(studyName, studyName);
  }

  /** The text with this recording's labels in place of {subject}, {condition} and {run}. */
  String fill(String text) {
    return text.replace("{subject}", subject)
        .replace("{condition}", condition)
        .replace("{run}", run);
  }
}
