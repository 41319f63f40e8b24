package org.cmckit.app.reproduce;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.Collections;
import java.util.List;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.output.FileContent;
import org.cmckit.app.output.Table;
import org.cmckit.app.report.Methods;
import org.cmckit.app.report.Report;
import org.cmckit.app.report.Section;
import org.cmckit.app.report.TextTable;
import org.cmckit.app.reproduce.Findings.Claim;
import org.cmckit.app.reproduce.Findings.Numbers;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.Warning;
import org.cmckit.core.internal.Text;

/** A reproduction as keys, words, tables and a report. */
record ReproductionView(List<Findings> parts, boolean quick) {
  void record(Outcome outcome) {
    ArrayNode claims = outcome.keys().putArray("claims");
    for (Findings part : parts) {
      outcome.say("%s", part.heading());
      for (Claim claim : part.claims) {
        outcome.say("  %-17s  %s", words(claim.verdict()), claim.claim());
        claims
            .addObject()
            .put("paper", part.paper.citation())
            .put("claim", claim.claim())
            .put("verdict", ValueTypes.name(claim.verdict()))
            .put("evidence", claim.evidence());
      }
    }
    outcome.say("\n%s", tally());
    if (quick) {
      outcome.warn(
          new Warning(
              "quick-run",
              "A quick run has few repetitions and stops the learners early. Quote a run without --quick."));
    }
    outcome.attach("values.csv", file -> values().writeTo(file));
    outcome.attach("tables.md", FileContent.text(this::markdown));
    Report.attach(outcome, this::report);
  }

  private String tally() {
    List<Verdict> verdicts =
        parts.stream().flatMap(part -> part.claims.stream()).map(Claim::verdict).toList();
    return Text.format(
        "Of %d published claims: %d reproduced, %d partly, %d not reproduced, %d undecided.",
        verdicts.size(),
        Collections.frequency(verdicts, Verdict.REPRODUCED),
        Collections.frequency(verdicts, Verdict.PARTLY_REPRODUCED),
        Collections.frequency(verdicts, Verdict.NOT_REPRODUCED),
        Collections.frequency(verdicts, Verdict.UNDECIDED));
  }

  private Report report() {
    Report report =
        new Report("The papers, reproduced", "cmckit's figures beside the published ones")
            .verdict(Report.Tone.NEUTRAL, tally());
    Methods methods =
        new Methods()
            .say(
                "A figure after ± is half the width of a 95%% interval over independent repetitions. A claim is undecided when that interval allows both answers.");
    for (Findings part : parts) {
      long reproduced = part.claims.stream().filter(c -> c.verdict() == Verdict.REPRODUCED).count();
      report.figure(part.topic, reproduced + " of " + part.claims.size(), "claims reproduced");
      methods.say("%s follows %s.", part.topic, part.paper);
      Section section = report.section(part.heading()).text("%s", part.setting).add(claims(part));
      part.plots.forEach(section::add);
      part.tables.forEach(table -> section.add(table.shown));
    }
    return report.methods(methods);
  }

  private static TextTable claims(Findings part) {
    TextTable table = new TextTable("", "Published claim", "Verdict", "Here");
    part.claims.forEach(c -> table.row(c.claim(), words(c.verdict()), c.evidence()));
    return table;
  }

  private static String words(Verdict verdict) {
    return ValueTypes.name(verdict).replace('-', ' ');
  }

  private Table values() {
    Table values = new Table("topic", "table", "row", "column", "value", "low", "high");
    for (Findings part : parts) {
      part.tables.forEach(table -> addValues(part.topic, table, values));
    }
    return values;
  }

  private static void addValues(String topic, Numbers table, Table values) {
    for (List<Object> row : table.rows) {
      for (int i = 1; i < row.size(); i++) {
        Object cell =
            row.get(i) instanceof Double exact
                ? new Estimate(exact, Double.NaN, Double.NaN)
                : row.get(i);
        if (cell instanceof Estimate e) {
          String column = table.shown.header().get(i);
          values.add(
              topic, table.shown.caption(), row.get(0), column, e.value(), e.low(), e.high());
        }
      }
    }
  }

  private String markdown() {
    StringBuilder text = new StringBuilder();
    for (Findings part : parts) {
      text.append("## ").append(part.heading()).append("\n\n").append(part.setting).append("\n\n");
      append(claims(part), text);
      part.tables.forEach(table -> append(table.shown, text));
    }
    return text.toString().stripTrailing() + "\n";
  }

  private static void append(TextTable table, StringBuilder text) {
    if (!table.caption().isEmpty()) {
      text.append("### ").append(table.caption()).append("\n\n");
    }
    text.append(line(table.header())).append("|---".repeat(table.header().size())).append("|\n");
    table.rows().forEach(row -> text.append(line(row)));
    text.append('\n');
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
