package org.cmckit.app.study;

import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cmckit.app.command.Catalogue;
import org.cmckit.app.command.Command;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.output.ResultFolder;
import org.cmckit.app.report.Part;
import org.cmckit.app.report.Quantities;
import org.cmckit.app.settings.Settings;
import org.cmckit.app.settings.SharedOptions;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.app.study.gathering.Comparing;
import org.cmckit.app.study.gathering.GatheredJobs;
import org.cmckit.app.study.gathering.Gathering;
import org.cmckit.app.study.gathering.GroupAnswers;
import org.cmckit.app.study.gathering.JobRow;
import org.cmckit.app.study.gathering.Tally;
import org.cmckit.app.study.jobs.ChannelCheck;
import org.cmckit.app.study.jobs.Dispatcher;
import org.cmckit.app.study.jobs.RunOptions;
import org.cmckit.app.study.jobs.Shard;
import org.cmckit.app.study.jobs.Study;
import org.cmckit.app.study.plan.Job;
import org.cmckit.app.study.plan.Plan;
import org.cmckit.app.study.report.ContrastsPart;
import org.cmckit.app.study.report.CoupledJobsPart;
import org.cmckit.app.study.report.GainsPart;
import org.cmckit.app.study.report.HeadlinePart;
import org.cmckit.app.study.report.JobsPart;
import org.cmckit.app.study.report.PooledPart;
import org.cmckit.app.study.report.QualityPart;
import org.cmckit.app.study.report.RecordingsPart;
import org.cmckit.app.study.report.StudyMaps;
import org.cmckit.app.study.store.JobState;
import org.cmckit.core.Backend;
import org.cmckit.core.Progress;
import org.cmckit.core.Warning;
import org.cmckit.core.internal.checks.Checks;

/** {@code cmc run}: runs the jobs of a study that are not done, and summarises them all. */
public final class RunCommand implements Command {
  private final Dispatcher dispatcher;
  private final Catalogue commands;

  @Inject
  RunCommand(Dispatcher dispatcher, Catalogue commands) {
    this.commands = commands;
    this.dispatcher = dispatcher;
  }

  @Override
  public Optional<ResultFolder> resultFolder(Settings settings) {
    if (settings.get(RunOptions.DRY_RUN) || settings.isGiven(RunOptions.SHARD)) {
      return Optional.empty();
    }
    return Optional.of(new ResultFolder(Study.folderOf(settings), true));
  }

  @Override
  public List<Reading> readings(Settings settings) {
    Study study = Study.open(settings, commands);
    return IntStream.range(0, study.plan().size())
        .mapToObj(study.plan()::job)
        .flatMap(
            job ->
                job.method().analysis().command().readings(study.settings(job)).stream()
                    .map(one -> new Reading(job.source().name(), one.settings())))
        .toList();
  }

  @Override
  public Outcome run(Settings settings, Progress progress) {
    boolean force = settings.get(SharedOptions.FORCE);
    boolean gatherOnly = settings.get(RunOptions.GATHER);
    if (gatherOnly && (force || settings.isGiven(RunOptions.SHARD))) {
      throw Checks.invalid("--gather runs no job, so it takes neither --shard nor --force.");
    }
    progress.report(0, 1, "checking");
    Study study = Study.open(settings, commands);
    study.folder().check();
    Plan plan = study.plan();
    Shard shard = settings.find(RunOptions.SHARD).orElse(Shard.WHOLE);
    Outcome outcome = new Outcome(settings);
    outcome.say("%s.", HeadlinePart.size(plan));
    if (settings.get(RunOptions.DRY_RUN)) {
      int[] due = due(study, shard);
      outcome.warn(ChannelCheck.of(study, due));
      outcome.warn(plan.design().warnings(plan));
      list(study, shard, due.length, outcome);
      return outcome;
    }

    int[] due = gatherOnly ? new int[0] : due(study, shard);
    ChannelCheck.of(study, due).forEach(progress::warn);
    plan.design().warnings(plan).forEach(progress::warn);
    study.begin();
    // The summary names the back end whether or not this process ran a job.
    Backend.fallbackReason().ifPresent(why -> outcome.warn(new Warning("portable-backend", why)));
    if (!gatherOnly) {
      if (due.length > 0) {
        dispatcher.run(study, due, progress);
      }
      outcome.say(
          "%s %d; %d done earlier.",
          settings.isGiven(RunOptions.SHARD) ? "Shard " + shard + " ran" : "Ran",
          due.length,
          shard.of(plan.size()).count() - due.length);
    }
    if (settings.isGiven(RunOptions.SHARD)) {
      Tally tally = new Tally();
      shard.of(plan.size()).mapToObj(plan::job).forEach(job -> tally.add(job, study.state(job)));
      new JobsPart(tally).record(outcome);
      outcome.say("When all shards have ended, run the study with --gather for its summary.");
    } else {
      progress.report(0, 1, "gathering");
      study.folder().sweep();
      GatheredJobs findings = Gathering.gather(study, outcome);
      GroupAnswers answers = Comparing.compare(study, outcome);
      Part.present(
          List.of(
              new HeadlinePart(findings, answers),
              new QualityPart(answers),
              new RecordingsPart(study, answers),
              new ContrastsPart(plan, answers),
              new StudyMaps(plan, answers),
              new PooledPart(plan, answers),
              new CoupledJobsPart(findings),
              new GainsPart(findings),
              new JobsPart(findings.tally())),
          "Study",
          HeadlinePart.size(plan),
          outcome);
    }
    return outcome;
  }

  private static int[] due(Study study, Shard shard) {
    boolean force = study.options().get(SharedOptions.FORCE);
    Plan plan = study.plan();
    return shard.of(plan.size()).filter(i -> force || !study.state(plan.job(i)).isDone()).toArray();
  }

  private static void list(Study study, Shard shard, int due, Outcome outcome) {
    Plan plan = study.plan();
    var list = outcome.keys().putArray("list");
    outcome.say("");
    for (int index : shard.of(plan.size()).toArray()) {
      Job job = plan.job(index);
      JobState state = study.state(job);
      list.add(JobRow.labels(job, state, plan));
      outcome.say("  %-7s  %s", ValueTypes.name(state.status()), job);
    }
    plan.design()
        .members()
        .forEach(
            (group, names) -> outcome.say("  group    %s: %s", group, String.join(", ", names)));
    plan.design().contrasts().forEach(c -> outcome.say("  contrast %s", c.name()));
    outcome.say("\n%s would run, into %s.", Quantities.counted(due, "job"), study.folder().path());
  }
}
