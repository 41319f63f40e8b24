package org.cmckit.app.check;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cmckit.analysis.check.ChannelQuality;
import org.cmckit.analysis.check.CheckResult;
import org.cmckit.analysis.internal.quality.SignalFaults;
import org.cmckit.app.command.Outcome;
import org.cmckit.app.command.Version;
import org.cmckit.app.input.MarkRows;
import org.cmckit.app.input.SpanRows;
import org.cmckit.app.output.Rows;
import org.cmckit.app.report.Methods;
import org.cmckit.app.report.Part;
import org.cmckit.app.report.Quantities;
import org.cmckit.app.report.Report;
import org.cmckit.app.report.Section;
import org.cmckit.app.report.TextTable;
import org.cmckit.app.settings.Json;
import org.cmckit.app.settings.ValueTypes;
import org.cmckit.core.Channel;
import org.cmckit.core.internal.Text;

/** What a check found, and the table of marks that an analysis can be given. */
record FaultsPart(CheckResult result, String file) implements Part {
  private static final int SPANS_SAID = 8;
  private static final int SPANS_SHOWN = 200;
  private static final int CHANNELS_LISTED = 8;

  /** A line on the recording. */
  String subject() {
    return Text.format(
        "%s: %s, %s s",
        file,
        result.channels().stream()
            .collect(
                Collectors.groupingBy(
                    one -> one.channel().type(), TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(entry -> entry.getValue() + " " + name(entry.getKey()))
            .collect(Collectors.joining(", ")),
        Text.significant(recordedS(), 4));
  }

  @Override
  public void record(Outcome outcome) {
    Rows<ChannelQuality> channels =
        Rows.of(result.channels())
            .column("name", one -> one.channel().name())
            .column("kind", one -> one.channel().type())
            .column("bad", one -> one.whyBad().isPresent())
            .column("reason", one -> one.whyBad().orElse(null))
            .column("amplitude", ChannelQuality::amplitude)
            .column("unit", one -> one.channel().unit())
            .column("humHz", one -> one.humHz().orElse(Double.NaN))
            .column("heartRate", one -> one.heartRate().orElse(Double.NaN));
    ObjectNode keys =
        outcome
            .keys()
            .putObject("check")
            .put("recordedS", recordedS())
            .put("usableS", result.usableS());
    keys.set("channels", channels.objects());
    keys.set("spans", SpanRows.of(result.spans()).objects());
    keys.set("blinksS", Json.array(Doubles.toArray(result.blinksS())));
    result.trialsS().stream().map(Json::array).forEach(keys.putArray("trialsS")::add);
    outcome.attach("channels.csv", channels);
    outcome.attach("marks.csv", MarkRows.of(result.marks()));

    outcome.say("%s", subject());
    outcome.say("%s", verdict());
    if (!result.trialsS().isEmpty()) {
      outcome.say("%d trials, or parts of trials, are left.", result.trialsS().size());
    }
    outcome.tabulate(
        List.of("bad channel", "why"),
        bad().stream()
            .map(one -> List.of(one.channel().name(), one.whyBad().orElseThrow()))
            .toList(),
        2 * CHANNELS_LISTED);
    outcome.tabulate(
        List.of("from (s)", "to (s)", "why", "channels"),
        result.spans().stream()
            .map(
                span ->
                    List.of(
                        Quantities.fixed(span.timeS().low(), 2),
                        Quantities.fixed(span.timeS().high(), 2),
                        span.reason(),
                        SpanRows.channels(span)))
            .toList(),
        SPANS_SAID);
    remarks().forEach(remark -> outcome.say("\n%s", remark));
    if (!result.marks().isEmpty()) {
      outcome.say(
          "\nAn analysis leaves such faults out by itself. To decide yourself, edit marks.csv of the --out folder, and give it with --marks FILE --clean off.");
    }
  }

  @Override
  public void draw(Report report) {
    report
        .verdict(
            result.usableS() < recordedS() / 2 || 2 * bad().size() >= result.channels().size()
                ? Report.Tone.SUSPECT
                : bad().isEmpty() && result.spans().isEmpty()
                    ? Report.Tone.FOUND
                    : Report.Tone.NEUTRAL,
            verdict())
        .figure(
            "Usable",
            Text.significant(result.usableS(), 4) + " s",
            "of " + Text.significant(recordedS(), 4) + " s")
        .figure("Bad channels", String.valueOf(bad().size()), "of " + result.channels().size())
        .figure("Spans", String.valueOf(result.spans().size()), "that must not be used");
    if (!result.trialsS().isEmpty()) {
      report.figure(
          "Trials", String.valueOf(result.trialsS().size()), "or parts of trials are left");
    }
    if (bad().isEmpty() && result.spans().isEmpty() && remarks().isEmpty()) {
      return;
    }
    Section section = report.section("What was found");
    remarks().forEach(remark -> section.caution("%s", remark));
    if (!bad().isEmpty()) {
      TextTable table = new TextTable("", "Bad channel", "Why");
      bad().forEach(one -> table.row(one.channel().name(), one.whyBad().orElseThrow()));
      section.add(table.foldedIfLong(Quantities.counted(bad().size(), "bad channel")));
    }
    if (!result.spans().isEmpty()) {
      section.add(SpanRows.table(result.spans(), SPANS_SHOWN));
    }
  }

  @Override
  public void describe(Methods methods) {
    methods.say(
        "The recording was screened with cmckit %s for flat, noisy and bridged channels, and for missing, railed, dead and loud spans. Each signal was judged without regard to its coherence. %s",
        Version.NUMBER, verdict());
  }

  /** A type as prose writes it. */
  static String name(Channel.Type type) {
    return type.name().length() == 3 ? type.name() : ValueTypes.name(type);
  }

  private String verdict() {
    if (bad().isEmpty() && result.spans().isEmpty()) {
      return "No channel or span is plainly broken.";
    }
    return Text.format(
        "%s bad. %s of %s s are usable%s.",
        bad().isEmpty()
            ? "No channel is"
            : bad().size() == 1 ? "1 channel is" : bad().size() + " channels are",
        Text.significant(result.usableS(), 4),
        Text.significant(recordedS(), 4),
        result.spans().isEmpty()
            ? ""
            : ", without " + String.join(", ", SpanRows.byReason(result.spans())));
  }

  /** What is no reason to leave anything out, but is worth knowing. */
  private List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    List<ChannelQuality> good =
        result.channels().stream().filter(one -> one.whyBad().isEmpty()).toList();
    good.stream()
        .filter(one -> one.humHz().isPresent())
        .collect(
            Collectors.groupingBy(
                one -> one.humHz().getAsDouble(), TreeMap::new, Collectors.toList()))
        .forEach(
            (hertz, own) ->
                remarks.add(
                    Text.format(
                        "Mains hum at %s Hz is in %s. The verdict of an analysis allows for it.",
                        Text.number(hertz), listed(own))));
    if (!result.blinksS().isEmpty()) {
      remarks.add(
          Text.format(
              "There are %d blinks. They hardly reach the beta band; --blinks project takes them out, so that --reject need not drop their trials.",
              result.blinksS().size()));
    }
    good.stream()
        .filter(one -> one.heartRate().isPresent())
        .forEach(
            one ->
                remarks.add(
                    Text.format(
                        "%s holds a heartbeat, at %.0f a minute. The EEG holds it too, so it can pass for coupling; a high-pass on the EMG with --rectify weakens it.",
                        one.channel().name(), one.heartRate().getAsDouble())));
    List<ChannelQuality> unknown =
        good.stream().filter(one -> one.channel().type() == Channel.Type.UNKNOWN).toList();
    if (!unknown.isEmpty()) {
      remarks.add(
          Text.format(
              "Nothing shows what is recorded in %s, so only gross faults were sought there. Say it with --eeg, --emg or --kind.",
              listed(unknown)));
    }

    return remarks;
  }

  private List<ChannelQuality> bad() {
    return result.channels().stream().filter(one -> one.whyBad().isPresent()).toList();
  }

  private double recordedS() {
    return SignalFaults.seconds(result.recordedS());
  }

  private static String listed(List<ChannelQuality> channels) {
    return channels.size() > CHANNELS_LISTED
        ? channels.size() + " channels"
        : channels.stream().map(one -> one.channel().name()).collect(Collectors.joining(", "));
  }
}
