// Lists, beside the traces, what the check found, the marks, the channels and the events.
import { byId, counted, link, make, note, refill, rounded, spelled } from "./dom.js";
import { describe, unmark } from "./marks.js";
import { items, kindOf, on, setValue, state } from "./state.js";
import { chooseSignals, reveal, view } from "./view.js";

/** @import { Findings } from "./types.js" */

const MOST_LISTED = 300;
const MOST_NAMED = 6;

/** @param {string} text */
const heading = (text) => make("h3", {}, text);
/** @param {(Node | string)[][]} rows */
const list = (rows) => make("ul", {}, ...rows.slice(0, MOST_LISTED).map((row) => make("li", {}, ...row)));
/** @param {string[]} names */
const some = (names) => (names.length > MOST_NAMED ? counted(names.length, "channel") : names.join(", "));

/**
 * @template T
 * @param {T[]} all
 * @param {(item: T) => string} keyOf
 */
function grouped(all, keyOf) {
  /** @type {Map<string, T[]>} */
  const groups = new Map();
  all.forEach((item) => groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]));
  return [...groups];
}

function showFindings() {
  const { findings, recording } = state;
  const warnings = new Set([...(recording?.warnings ?? []), ...(findings?.warnings ?? [])]);
  refill(byId("findings"), recording ? [
    heading("Check"),
    ...(findings ? found(findings) : [note("The signals are being checked…")]),
    ...[...warnings].map((text) => make("p", { className: "caution" }, text)),
  ] : []);
}

/** @param {Findings} findings */
function found({ channels, spans, usableS, blinks, trialsS }) {
  const bad = channels.filter((channel) => channel.whyBad);
  const good = channels.filter((channel) => !channel.whyBad);
  const faults = [bad.length && counted(bad.length, "bad channel"), spans.length && counted(spans.length, "broken span")].filter(Boolean).join(" and ");
  const verdict = faults
    ? `An analysis leaves out ${faults}. ${rounded(usableS)} s are usable.`
    : "No channel or span is plainly broken.";
  return [
    make("p", { className: faults ? "verdict suspect" : "verdict found" }, verdict),
    list([
      ...bad.map(({ name, whyBad }) => [link(`${name}: ${whyBad}`, () => reveal(null, name)), keeper(name)]),
      ...spans.map((span) => [
        link(`${rounded(span.fromS)} to ${rounded(span.toS)} s: ${span.reason} in ${some(span.channels) || "all"}`, () => reveal(span.fromS, span.channels[0])),
      ]),
    ]),
    ...grouped(good.filter((channel) => channel.humHz), (channel) => `${channel.humHz}`).map(([hertz, own]) =>
      note(`Mains hum at ${hertz} Hz is in ${some(own.map((channel) => channel.name))}. The verdict allows for it.`)),
    ...good.filter((channel) => channel.heartRate).map(({ name, heartRate }) =>
      note(`${name} holds a heartbeat, at ${heartRate?.toFixed(0)} a minute. The verdict allows for it.`)),
    ...(blinks ? [note(`There are ${counted(blinks, "blink")}.`)] : []),
    ...(trialsS.length ? [note(`${counted(trialsS.length, "trial")}, or parts of trials, are left.`)] : []),
  ];
}

/**
 * Overrules the check for a channel, through the option --good.
 * @param {string} name
 */
function keeper(name) {
  if (state.recording?.channels.some((channel) => channel.name === name && channel.bad)) return "";
  const kept = items(state.values.good);
  const text = kept.includes(name) ? "Kept; leave out" : "Keep";
  return link(text, () => {
    setValue("good", (kept.includes(name) ? kept.filter((other) => other !== name) : [...kept, name]).join(","));
    showFindings();
    if (view.prepared) chooseSignals();
  }, `${text} ${name}`);
}

function showMarks() {
  refill(byId("marks"), state.recording ? [
    heading("Your marks"),
    list(state.marks.map((mark) => [
      link(describe(mark), () => reveal(mark.fromS ?? null, mark.channels[0])),
      link("Remove", () => unmark([mark]), `Remove the mark ${describe(mark)}`),
    ])),
    note(`${state.marks.length ? "They are" : "There are none yet. They will be"} saved in ${state.table}. The recording is never changed.`),
  ] : []);
}

function showContents() {
  const { channels = [], events = [] } = state.recording ?? {};
  const alike = grouped(channels, (one) => `${spelled(kindOf(one))}, ${one.trials > 1 ? `${one.trials} trials of ` : ""}${rounded(one.samples / one.rateHz)} s at ${rounded(one.rateHz)} Hz`);
  refill(byId("contents"), state.recording ? [
    heading("Channels"),
    list(alike.map(([text, own]) => [link(`${own.length} ${text}`, () => reveal(null, own[0].name))])),
    ...(channels.some((one) => kindOf(one) === "emg") ? [] : [note("No channel is known to be a muscle. Set its kind beside its name.")]),
    heading("Events"),
    events.length ? list(grouped(events, (event) => event.label).map(([label, own]) => {
      let next = 0;
      return [link(label, () => reveal(own[next++ % own.length].timeS), `Go to the next ${label}`), make("span", {}, String(own.length))];
    })) : note("The file has none."),
  ] : []);
}

on(["recording", "findings"], showFindings);
on(["recording", "marks"], showMarks);
on(["recording", "marks"], showContents);
