// Which times and channels are shown, and the page of traces that belongs to them.
import { byId, make, refill, spelled } from "./dom.js";
import { say, setKind, toggleBad } from "./marks.js";
import { drawOverview } from "./overview.js";
import { check } from "./recording.js";
import { ask, words } from "./server.js";
import { badMarks, isBrain, kindOf, on, sharedOptions, state, whyBad } from "./state.js";
import { COLOURS, MARGINS, decode, drawTraces, median } from "./traces.js";

/** @import { Channel, Prepared, Row, Span } from "./types.js" */
/** @import { Lane, Trace } from "./traces.js" */

const FIRST_PAGE_S = 10;
const FEWEST_SAMPLES = 10;
const LEAST_LANE_PX = 20;
/** Many lanes must overlap a little to be legible. A few have room for their peaks. */
const DEVIATIONS_IN_A_LANE = { many: 7, few: 14 };
const FEW_LANES = 10;
const canvas = byId("traces", HTMLCanvasElement);

export const view = {
  /** @type {Span} */
  timeS: [0, FIRST_PAGE_S],
  firstLane: 0,
  gain: 1,
  /** @type {?Span} */
  dragged: null,
  /** @type {?Prepared} Absent for the raw signals. */
  prepared: null,
};

/** @type {Map<string, Trace>} */
let traces = new Map();
/** @type {Map<string, number>} A scale is set once, so that scrolling never changes it. */
let sizes = new Map();
/** @type {Channel[]} Muscles first. A change of kind does not move a channel from under the pointer. */
let order = [];
let fetched = "";
let fetching = false;
let labelled = "";

export const canMark = () => Boolean(state.recording) && (view.prepared?.onFileClock ?? true);
export const laneCount = () => Math.max(1, Math.floor((canvas.clientHeight - MARGINS.top - MARGINS.bottom) / LEAST_LANE_PX));

/** @returns {Span} */
export const whole = () => (canMark() ? state.recording?.timeS : [0, view.prepared?.trialsS.at(-1)?.[1] ?? 1]) ?? [0, 1];

/**
 * @param {number} fromS
 * @param {number} [lengthS]
 */
export function showTime(fromS, lengthS = view.timeS[1] - view.timeS[0]) {
  const [low, high] = whole();
  const length = limited(lengthS);
  const from = Math.max(low, Math.min(high - length, fromS));
  view.timeS = [from, from + length];
  redraw();
}

/**
 * @param {number} factor Of the page's length.
 * @param {number} about The share of the width that stays in place.
 */
export function zoom(factor, about) {
  const lengthS = view.timeS[1] - view.timeS[0];
  showTime(view.timeS[0] + about * (lengthS - limited(factor * lengthS)), factor * lengthS);
}

/**
 * Brings a time, or a channel, into view.
 * @param {?number} timeS
 * @param {string} [name]
 */
export function reveal(timeS, name) {
  const place = channels().findIndex((channel) => channel.name === name);
  if (place >= 0 && !shownChannels().some((channel) => channel.name === name)) view.firstLane = place - (laneCount() >> 1);
  showTime(timeS == null ? view.timeS[0] : timeS - (view.timeS[1] - view.timeS[0]) / 4);
}

/** Shows the raw signals, or fetches those that the present options and marks give. */
export async function chooseSignals() {
  const wanted = byId("prepared", HTMLInputElement);
  const { recording } = state;
  /** @type {?Prepared} */
  let prepared = null;
  if (wanted.checked) {
    say("Preparing the signals…");
    try {
      prepared = await ask("prepared", { options: sharedOptions() });
    } catch (error) {
      byId("raw", HTMLInputElement).checked = true;
      say(`Set the channels and the options under Ask first. ${words(error)}`);
    }
  }
  if (recording !== state.recording) return;
  if (wanted.checked || view.prepared) say(wanted.checked ? (prepared?.summary ?? "") : "");
  view.prepared = wanted.checked ? prepared : null;
  forgetPages();
  showTime(view.timeS[0]);
}

export function redraw() {
  if (byId("look").hidden || !canvas.clientWidth) return;
  view.firstLane = Math.max(0, Math.min(channels().length - laneCount(), view.firstLane));
  const shown = shownChannels();
  const trialsS = (view.prepared ?? state.findings)?.trialsS ?? [];
  drawTraces(canvas, { timeS: view.timeS, lanes: shown.map(lane), trialsS, onFileClock: canMark(), dragged: view.dragged });
  drawOverview(byId("overview", HTMLCanvasElement), whole(), view.timeS, trialsS, canMark());
  byId("shown").textContent = shown.length ? `Channels ${view.firstLane + 1}–${view.firstLane + shown.length} of ${channels().length}` : "";
  drawLabels(shown);
  fetchPage(shown);
}

/** @param {number} lengthS */
function limited(lengthS) {
  const [low, high] = whole();
  return Math.min(high - low, Math.max(lengthS, FEWEST_SAMPLES / Math.max(1, ...order.map((channel) => channel.rateHz))));
}

/** @returns {Channel[]} */
function channels() {
  const made = { bad: false, unit: "", rateHz: 0, trials: 1, samples: 0, x: null, y: null };
  return (
    view.prepared?.channels.map(
      ({ name, muscle }) => order.find((channel) => channel.name === name) ?? { ...made, name, kind: muscle ? "emg" : "eeg" },
    ) ?? order
  );
}

const shownChannels = () => channels().slice(view.firstLane, view.firstLane + laneCount());

/**
 * The brain's channels of one kind share a scale, so that a noisy or a flat one stands out.
 * @param {Channel} channel
 * @returns {Lane}
 */
function lane(channel) {
  const trace = traces.get(channel.name);
  /** @param {Channel} one */
  const group = (one) => JSON.stringify(isBrain(one) ? [kindOf(one), one.unit] : one.name);
  if (trace && !sizes.get(group(channel))) {
    const alike = channels().filter((other) => group(other) === group(channel));
    sizes.set(group(channel), isBrain(channel) ? median(alike.map((other) => traces.get(other.name)?.row.usual ?? null)) : (trace.row.loud ?? 0));
  }
  const size = kindOf(channel) === "trigger" ? 0 : (sizes.get(group(channel)) ?? 0);
  const colour =
    badMarks(channel.name).length ? `${COLOURS.bad}60`
    : channel.bad || (whyBad(channel.name) && !view.prepared) ? `${COLOURS.found}90`
    : kindOf(channel) === "emg" ? COLOURS.muscle
    : COLOURS.ink;
  const deviations = DEVIATIONS_IN_A_LANE[Math.min(channels().length, laneCount()) > FEW_LANES ? "many" : "few"];
  const range = (deviations * size || 2 * (trace?.extent ?? 0) || 1) / view.gain;
  return { name: channel.name, colour, range, unit: channel.unit.replace(/^uV$/, "µV"), trace };
}

/** @param {Channel[]} shown */
function drawLabels(shown) {
  const key = JSON.stringify(shown.map((channel) => [channel.name, kindOf(channel), badMarks(channel.name), whyBad(channel.name)]));
  if (key === labelled) return;
  labelled = key;
  refill(byId("labels"), shown.map(label));
}

/** @param {Channel} channel */
function label(channel) {
  const disabled = !order.includes(channel);
  const why = whyBad(channel.name);
  const name = make("button", {
    type: "button",
    disabled,
    className: why ? "found" : "",
    title: `${channel.name}${why ? `: ${why}` : ""}`,
    ariaLabel: `${channel.name} is bad`,
    ariaPressed: String(badMarks(channel.name).length > 0),
    onclick: () => toggleBad(channel.name),
  }, channel.name);
  const kind = make("select", { disabled, ariaLabel: `The kind of ${channel.name}` }, ...state.forms.kinds.map((one) => new Option(spelled(one), one)));
  kind.value = kindOf(channel);
  kind.onchange = () => setKind(channel, kind.value);
  return make("div", {}, name, kind);
}

/**
 * One request is under way at a time, and the last page is drawn in its place meanwhile.
 * @param {Channel[]} shown
 */
async function fetchPage(shown) {
  const { timeS, prepared } = view;
  const { recording } = state;
  const request = {
    options: sharedOptions(),
    channels: shown.map((channel) => channel.name),
    fromS: timeS[0],
    toS: timeS[1],
    columns: Math.min(4000, Math.round(canvas.clientWidth * devicePixelRatio)),
    prepared: Boolean(prepared),
    checked: state.findings?.options,
  };
  if (!recording || fetching || JSON.stringify(request) === fetched) return;
  fetched = JSON.stringify(request);
  fetching = true;
  canvas.ariaBusy = "true";
  try {
    /** @type {{rows: Row[]}} */
    const { rows } = await ask("page", request);
    if (recording === state.recording && prepared === view.prepared) traces = new Map(rows.map((row) => [row.name, decode(row, timeS)]));
  } catch (error) {
    say(words(error));
  }
  fetching = false;
  canvas.ariaBusy = "false";
  redraw();
  check();
}

function forgetPages() {
  traces = new Map();
  sizes = new Map();
  fetched = labelled = "";
}

on(["recording"], () => {
  const all = state.recording?.channels ?? [];
  order = [...all.filter((one) => kindOf(one) === "emg"), ...all.filter((one) => kindOf(one) !== "emg")];
  Object.assign(view, { firstLane: 0, gain: 1, dragged: null, prepared: null });
  byId("raw", HTMLInputElement).checked = true;
  forgetPages();
  showTime(whole()[0], FIRST_PAGE_S);
});
on(["findings"], () => {
  fetched = "";
  redraw();
});
on(["marks"], () => {
  labelled = "";
  if (view.prepared) chooseSignals();
  else redraw();
  if (traces.size) check();
});
new ResizeObserver(redraw).observe(canvas);
