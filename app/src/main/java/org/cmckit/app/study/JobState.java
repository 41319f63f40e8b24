package org.cmckit.app.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;

/**
 * What a study's folder holds for one job.
 *
 * @param result its result.json, if it is done
 * @param error why it failed, if it did
 */
record JobState(String key, Status status, JsonNode result, String error) {
  enum Status {
    DONE,
    FAILED,
    PENDING
  }

  static JobState done(String key, JsonNode result) {
    return new JobState(key, Status.DONE, result, "");
  }

  static JobState failed(String key, String error) {
    return new JobState(key, Status.FAILED, MissingNode.getInstance(), error);
  }

  static JobState pending(String key) {
    return new JobState(key, Status.PENDING, MissingNode.getInstance(), "");
  }

  boolean isDone() {
    return status == Status.DONE;
  }
}
