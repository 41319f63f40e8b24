// What the screens share. Each hears of a change through `on`.

/** @import { Channel, Findings, Forms, Listing, Mark, Options, Recording, SpanMark } from "./types.js" */

export const state = {
  /** The recording or the study file. */
  file: "",
  /** @type {Options} What the forms hold for it. An option of one command alone has the key "command:key". */
  values: {},
  /** @type {?Recording} */
  recording: null,
  /** @type {?Findings} */
  findings: null,
  /** @type {Mark[]} */
  marks: [],
  /** Where the marks are saved. */
  table: "",
  /** @type {Forms} */
  forms: { reading: [], kinds: [], commands: [] },
  /** @type {Listing} */
  listing: { recordings: [], studies: [], others: [], results: [], whole: true },
};

/** @typedef {"recording" | "findings" | "marks" | "listing"} Change */
const changes = new EventTarget();

/**
 * @param {Change[]} names
 * @param {() => unknown} listener
 */
export function on(names, listener) {
  names.forEach((name) => changes.addEventListener(name, listener));
}

/** @param {Change} name */
export function changed(name) {
  changes.dispatchEvent(new Event(name));
}

/** @param {string} file */
export const isStudy = (file) => /\.ya?ml$/i.test(file);

/**
 * An empty value restores the default.
 * @param {string} key
 * @param {Options[string]} value
 */
export function setValue(key, value) {
  if (value === "" || (Array.isArray(value) && !value.length)) delete state.values[key];
  else state.values[key] = value;
  sessionStorage.setItem(`values:${state.file}`, JSON.stringify(state.values));
}

/** @returns {Options} Those that read, cut and prepare the recording. */
export const sharedOptions = () => ({
  ...Object.fromEntries(Object.entries(state.values).filter(([key]) => !key.includes(":"))),
  file: state.file,
});

/** @param {Channel} channel */
export const kindOf = (channel) =>
  state.marks.filter((mark) => mark.kind && mark.channels.includes(channel.name)).at(-1)?.kind ?? channel.kind;

/** @param {Channel} channel */
export const isBrain = (channel) => ["eeg", "magnetometer", "gradiometer", "intracranial"].includes(kindOf(channel));

/** @param {string} name */
export const badMarks = (name) =>
  state.marks.filter((mark) => mark.fromS == null && !mark.kind && mark.channels.includes(name));

/** @param {string} name */
export const whyBad = (name) => state.findings?.channels.find((channel) => channel.name === name)?.whyBad ?? null;

export const markedSpans = () => /** @type {SpanMark[]} */ (state.marks.filter((mark) => mark.fromS != null));

/**
 * The items of a list that a field holds.
 * @param {Options[string] | undefined} value
 */
export const items = (value) =>
  Array.isArray(value) ? value : String(value ?? "").split(",").map((item) => item.trim()).filter(Boolean);
