package org.cmckit.app.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.study.Comparison.Cell;
import org.cmckit.app.study.Comparison.Scope;
import org.cmckit.app.study.Findings.Detections;
import org.cmckit.app.study.Findings.Tested;

/** Reads the jobs' results, one at a time, into the study's tables and tests. */
final class Gathering {
  private static final int MOST_CELLS_KEPT = 16;

  private final Study study;
  private final Plan plan;
  private final Map<String, List<Source>> byCondition;
  private final List<String> gridKeys;
  private final Tally tally = new Tally();
  private final Caveats caveats = new Caveats();
  private final SpooledTable summary;
  private final SpooledTable subjects;
  private final Map<String, double[]> psByMethod = new LinkedHashMap<>();
  private final List<Comparison> comparisons = new ArrayList<>();
  private final Map<Scope, Map<String, SubjectScores>> overall = new LinkedHashMap<>();
  private final Map<Scope, Map<String, SubjectScores>> kept = new LinkedHashMap<>();

  private Gathering(Study study) {
    this.study = study;
    plan = study.plan();
    gridKeys = plan.gridKeys();
    byCondition =
        plan.sources().stream()
            .collect(
                Collectors.groupingBy(Source::condition, LinkedHashMap::new, Collectors.toList()));
    summary = new SpooledTable(study.folder());
    subjects = new SpooledTable(study.folder());
  }

  /** Attaches the tables and adds the warnings. */
  static Findings gather(Study study, Outcome outcome) {
    Gathering gathering = new Gathering(study);
    study.plan().methods().forEach(gathering::read);
    return gathering.finish(outcome);
  }

  private void read(Method method) {
    DoubleStream.Builder ps = DoubleStream.builder();
    int cells = byCondition.size() * plan.pairs().size();
    for (Map.Entry<String, List<Source>> condition : byCondition.entrySet()) {
      for (ChannelPair pair : plan.pairs()) {
        Optional<Cell> cell = Optional.of(new Cell(condition.getKey(), pair));
        Map<Scope, Map<String, SubjectScores>> inCell = new LinkedHashMap<>();
        for (Source source : condition.getValue()) {
          ps.add(read(new Job(source, pair, method), cell, inCell));
        }
        if (cells > 1) {
          inCell.forEach(this::compare);
          if (cells * plan.methods().size() <= MOST_CELLS_KEPT) {
            kept.putAll(inCell);
          }
        }
      }
    }
    psByMethod.put(method.label(), ps.build().filter(Double::isFinite).toArray());
  }

  /** Returns the job's p of coupling. */
  private double read(Job job, Optional<Cell> cell, Map<Scope, Map<String, SubjectScores>> inCell) {
    JobState state = study.state(job);
    ObjectNode row = JobRow.of(job, state, plan, gridKeys);
    summary.add(row);
    tally.add(job, state);
    if (state.isDone()) {
      caveats.add(job, state.result());
    }
    String method = job.method().label();
    for (var enhancer : state.result().path("enhancers").properties()) {
      scores(inCell, new Scope(method, enhancer.getKey(), cell), job).add(enhancer.getValue());
      scores(overall, new Scope(method, enhancer.getKey(), Optional.empty()), job)
          .add(enhancer.getValue());
    }
    return row.path("p").asDouble(Double.NaN);
  }

  private static SubjectScores scores(
      Map<Scope, Map<String, SubjectScores>> all, Scope scope, Job job) {
    return all.computeIfAbsent(scope, unused -> new LinkedHashMap<>())
        .computeIfAbsent(job.source().subject(), unused -> new SubjectScores());
  }

  private void compare(Scope scope, Map<String, SubjectScores> bySubject) {
    comparisons.add(Comparison.of(scope, bySubject.values()));
    bySubject.forEach(
        (subject, scores) ->
            subjects.add(scope.toJson().put("subject", subject).setAll(scores.toJson())));
  }

  private Findings finish(Outcome outcome) {
    overall.forEach(this::compare);
    kept.putAll(overall);
    DoubleUnaryOperator q =
        StudyStatistics.falseDiscoveryRate(
            psByMethod.values().stream().flatMapToDouble(Arrays::stream).toArray());
    outcome.warn(caveats.warnings(q, plan.alpha()));
    outcome.attach(
        "summary.csv",
        summary.finish(
            row -> row.put("q", q.applyAsDouble(row.path("p").asDouble(Double.NaN))), JobRow.LAST));

    DoubleUnaryOperator anovaQ = family(comparison -> comparison.anova().p());
    DoubleUnaryOperator pairedQ = family(comparison -> comparison.paired().p());
    List<Tested> tested =
        comparisons.stream()
            .map(
                c ->
                    new Tested(
                        c,
                        anovaQ.applyAsDouble(c.anova().p()),
                        pairedQ.applyAsDouble(c.paired().p())))
            .toList();
    if (!tested.isEmpty()) {
      SpooledTable tests = new SpooledTable(study.folder());
      tested.forEach(test -> tests.add(test.toJson()));
      outcome.attach("subjects.csv", subjects.finish());
      outcome.attach("tests.csv", tests.finish());
    }
    List<Detections> detections = new ArrayList<>();
    psByMethod.forEach(
        (method, ps) -> {
          if (ps.length > 0) {
            detections.add(
                new Detections(
                    method,
                    ps.length,
                    passing(Arrays.stream(ps)),
                    passing(Arrays.stream(ps).map(q))));
          }
        });
    return new Findings(plan, tally, detections, tested, kept);
  }

  private DoubleUnaryOperator family(ToDoubleFunction<Comparison> p) {
    return StudyStatistics.falseDiscoveryRate(comparisons.stream().mapToDouble(p).toArray());
  }

  private long passing(DoubleStream ps) {
    return ps.filter(p -> p <= plan.alpha()).count();
  }
}
