// Saves marks as they are made, and undoes this tab's.
import { byId, rounded, spelled } from "./dom.js";
import { ask, notify } from "./server.js";
import { badMarks, changed, sharedOptions, state } from "./state.js";

/** @import { Channel, Mark, Span } from "./types.js" */

/** @type {{add: Mark[], remove: Mark[]}[]} */
let undoable = [];
/** Requests go one by one, so that an older table never replaces a newer one. */
let queue = Promise.resolve();

/** @param {string} text */
export function say(text) {
  Object.assign(byId("said"), { textContent: text, title: text });
}

/** @param {Mark} mark */
export function describe(mark) {
  const names = mark.channels.join(", ");
  if (mark.fromS == null || mark.toS == null) return `${names} is ${spelled(mark.kind ?? "bad")}`;
  return `${rounded(mark.fromS)} to ${rounded(mark.toS)} s${names && ` in ${names}`}`;
}

/** @param {string} name */
export function toggleBad(name) {
  const remove = badMarks(name);
  return remove.length ? unmark(remove) : change({ add: [{ channels: [name], reason: "marked" }], remove });
}

/**
 * @param {Channel} channel
 * @param {string} kind
 */
export function setKind(channel, kind) {
  const remove = state.marks.filter((mark) => mark.kind && mark.channels.includes(channel.name));
  return change({ add: kind === channel.kind ? [] : [{ channels: [channel.name], kind }], remove });
}

/** @param {Span} span In either order. */
export function markSpan(span) {
  const [fromS, toS] = span.map((timeS) => Number(timeS.toFixed(4))).sort((a, b) => a - b);
  if (toS > fromS) change({ add: [{ channels: [], fromS, toS, reason: "marked" }], remove: [] });
}

/** @param {Mark[]} remove */
export const unmark = (remove) => change({ add: [], remove });

export function undo() {
  const last = undoable.pop();
  if (last) change({ add: last.remove, remove: last.add }, false);
}

/** Takes up what other tabs or a spreadsheet have changed. */
export const refreshMarks = () => send("marks", {});

export function forgetMarks() {
  undoable = [];
  state.marks = [];
  byId("undo", HTMLButtonElement).disabled = true;
}

/**
 * @param {{add: Mark[], remove: Mark[]}} edit
 * @param {boolean} remember
 */
async function change(edit, remember = true) {
  if (await send("mark", edit)) {
    if (remember) undoable.push(edit);
    const [verb, marks] = edit.add.length ? ["Saved", edit.add] : ["Removed", edit.remove];
    notify("");
    say(`${verb}: ${marks.map(describe).join("; ")}.`);
  }
  byId("undo", HTMLButtonElement).disabled = !undoable.length;
}

/**
 * @param {string} name
 * @param {object} request
 * @returns {Promise<boolean>} Whether it was done, and the recording is still open.
 */
function send(name, request) {
  const options = sharedOptions();
  const sent = queue.then(async () => {
    try {
      const { table, marks } = await ask(name, { ...request, options });
      if (options.file !== state.file) return false;
      if (table !== state.table || JSON.stringify(marks) !== JSON.stringify(state.marks)) {
        Object.assign(state, { table, marks });
        changed("marks");
      }
      return true;
    } catch (error) {
      notify(error);
      // A control may show the change that was not saved.
      if (name === "mark") changed("marks");
      return false;
    }
  });
  queue = sent.then(() => {});
  return sent;
}
