// Opens a recording, and keeps its findings up to date.
import { byId, make, note } from "./dom.js";
import { clearErrors, controls, showError } from "./fields.js";
import { forgetMarks, refreshMarks, say } from "./marks.js";
import { ask, words } from "./server.js";
import { changed, isBrain, isStudy, kindOf, on, setValue, sharedOptions, state } from "./state.js";

/** @import { Options, Recording } from "./types.js" */

const USUAL = ["fs", "axes", "trials-in"];
const form = byId("reading-form", HTMLFormElement);
let openings = 0;
let lastChecked = "";

/**
 * @param {string} file
 * @param {Options} [values] Else those that this tab had for it, or that its last result had.
 */
export async function openFile(file, values) {
  forgetMarks();
  Object.assign(state, { file, values: {}, table: "", recording: null, findings: null });
  const known = values ?? JSON.parse(sessionStorage.getItem(`values:${file}`) ?? "null") ?? (await lastUsed(file));
  if (state.file !== file) return;
  Object.entries(known).forEach(([key, value]) => setValue(key, value));
  sessionStorage.setItem("file", file);
  byId("subject").textContent = file;
  document.title = `${file} · cmckit`;
  await (isStudy(file) ? changed("recording") : read());
}

/** Checks again if the trials or the kinds have changed. The traces come first, since a check reads every channel. */
export async function check() {
  const options = sharedOptions();
  const key = JSON.stringify([openings, options, state.marks.filter((mark) => mark.kind)]);
  if (!state.recording || key === lastChecked) return;
  lastChecked = key;
  try {
    const findings = await ask("findings", { options });
    if (key === lastChecked) {
      state.findings = { ...findings, options };
      changed("findings");
    }
  } catch (error) {
    if (key === lastChecked) byId("findings").replaceChildren(make("h3", {}, "Check"), make("p", { className: "error" }, words(error)));
  }
}

/** Reads again if a question's form has changed how the file is read. */
export async function reread() {
  if (state.file && !isStudy(state.file) && form.dataset.read !== reading()) await read();
}

const reading = () => JSON.stringify([state.file, ...state.forms.reading.map((field) => state.values[field.key])]);

async function read() {
  const opening = ++openings;
  Object.assign(state, { recording: null, findings: null });
  form.dataset.read = reading();
  lastChecked = "";
  changed("recording");
  unfold(false);
  say("Reading…");
  try {
    /** @type {Recording} */
    const recording = await ask("recording", { options: sharedOptions() });
    if (opening !== openings) return;
    await refreshMarks();
    if (opening !== openings) return;
    state.recording = recording;
    chooseChannels();
    fillForm();
    say("");
    changed("recording");
    // A reader that had to guess says which option would tell it.
    byId("reading", HTMLDetailsElement).open = recording.warnings.some((text) => USUAL.some((key) => text.includes(`--${key}`)));
  } catch (error) {
    if (opening !== openings) return;
    fillForm();
    unfold(true);
    showError(form, words(error));
  }
}

/** @param {boolean} alone Whether the form takes the place of the traces. */
function unfold(alone) {
  byId("look").classList.toggle("unread", alone);
  byId("reading", HTMLDetailsElement).open = alone;
  clearErrors(form);
}

function fillForm() {
  const usual = state.forms.reading.filter((field) => USUAL.includes(field.key));
  const rest = state.forms.reading.filter((field) => !usual.includes(field));
  form.replaceChildren(
    note("Most files say all this themselves. A bare table or array may need its rate and its axes."),
    controls(usual, "reading"),
    make("details", {}, make("summary", {}, "Events, positions and second devices"), controls(rest, "reading")),
    make("div", {}, make("button", { className: "primary" }, "Read the file")),
  );
}

/** The whole cap and the first muscle, until the user picks others. */
function chooseChannels() {
  const channels = state.recording?.channels ?? [];
  const brain = channels.filter(isBrain);
  if (brain.length && !state.values.eeg) setValue("eeg", brain.length > 1 ? "all" : brain[0].name);
  if (!state.values.emg) setValue("emg", channels.find((channel) => kindOf(channel) === "emg" && !channel.bad)?.name ?? "");
}

/**
 * Only how the file was read carries over, so that nobody is asked twice for its rate.
 * @param {string} file
 * @returns {Promise<Options>}
 */
async function lastUsed(file) {
  const last = state.listing.results.find((result) => result.file === file.split("/").at(-1));
  const options = last && (await ask("result", { folder: last.folder }).then((result) => result.options, () => null));
  if (options?.file !== file) return {};
  return Object.fromEntries(state.forms.reading.filter(({ key }) => key in options).map(({ key }) => [key, options[key]]));
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  read();
});
on(["marks"], chooseChannels);
