package org.cmckit.app.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.settings.Json;

/** Counts jobs by their state, and keeps the first causes of failure. */
final class Tally {
  /** One cause in one recording, with the first job that it stopped. */
  record Failure(Job first, String error, int jobs) {}

  private static final int MOST_CAUSES = 50;

  private final Map<List<Object>, Failure> failures = new LinkedHashMap<>();
  private int done;
  private int failed;
  private int pending;

  void add(Job job, JobState state) {
    switch (state.status()) {
      case DONE -> done++;
      case PENDING -> pending++;
      case FAILED -> {
        failed++;
        List<Object> cause = List.of(job.source().file(), state.error());
        if (failures.size() < MOST_CAUSES || failures.containsKey(cause)) {
          failures.merge(
              cause,
              new Failure(job, state.error(), 1),
              (known, again) -> new Failure(known.first(), known.error(), known.jobs() + 1));
        }
      }
    }
  }

  int done() {
    return done;
  }

  int failed() {
    return failed;
  }

  int pending() {
    return pending;
  }

  int total() {
    return done + failed + pending;
  }

  List<Failure> failures() {
    return List.copyOf(failures.values());
  }

  /** Adds the {@code jobs} and {@code failures} keys, lists the failures, and sets the status. */
  void record(Outcome outcome) {
    ObjectNode jobs = Json.object().put("total", total()).put("done", done);
    outcome.keys().set("jobs", jobs.put("failed", failed).put("pending", pending));
    var list = outcome.keys().putArray("failures");
    if (failed > 0) {
      outcome.say("\n%s failed:", count(failed, "job"));
    }
    int unlisted = failed;
    for (Failure failure : failures.values()) {
      list.addObject()
          .put("file", failure.first().source().file().toString())
          .put("jobs", failure.jobs())
          .put("error", failure.error());
      String more = failure.jobs() > 1 ? ", and " + (failure.jobs() - 1) + " more" : "";
      outcome.say("  %s%s: %s", failure.first(), more, failure.error());
      unlisted -= failure.jobs();
    }
    if (unlisted > 0) {
      outcome.say("  and %d more, which summary.csv lists.", unlisted);
    }
    if (pending > 0) {
      outcome.say(
          "\n%s yet to run. Run the study without --gather to finish it.", count(pending, "job"));
    }
    if (done < total()) {
      outcome.markFailed();
    }
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
