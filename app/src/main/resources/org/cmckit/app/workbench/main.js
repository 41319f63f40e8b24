// Joins the screens: which one is shown, and what leads from one to the next.
import "./about.js";
import "./gestures.js";
import { byId, make, note, refill } from "./dom.js";
import { refreshMarks } from "./marks.js";
import { refuse, showQuestions } from "./questions.js";
import { check, openFile, reread } from "./recording.js";
import { onRecordingPicked, showResult, showResults } from "./results.js";
import { onEnd, startRun, watchRun } from "./runs.js";
import { ask, notify } from "./server.js";
import { changed, isStudy, on, state } from "./state.js";
import { chooseSignals, redraw, view } from "./view.js";

/** @import { Options } from "./types.js" */

const SCREENS = ["open", "look", "ask", "results"];
const MOST_LISTED = 500;
const REFRESH_MS = 2000;
const filter = byId("filter", HTMLInputElement);
let screen = "";

/** @param {string} wanted */
function show(wanted) {
  const needsFile = !SCREENS.includes(wanted) || (!state.file && wanted !== "results");
  const next = needsFile ? "open" : wanted === "look" && isStudy(state.file) ? "ask" : wanted;
  if (location.hash !== `#${next}`) history[next === wanted && screen ? "pushState" : "replaceState"](null, "", `#${next}`);
  screen = next;
  notify("");
  for (const name of SCREENS) {
    byId(name).hidden = name !== screen;
    byId(`to-${name}`).ariaCurrent = name === screen ? "page" : null;
  }
  if (screen === "look") {
    byId("traces").focus();
    if (view.prepared) chooseSignals();
    redraw();
  } else if (screen === "ask") {
    showQuestions();
    byId("questions").querySelector("input:checked")?.closest("input")?.focus();
  } else if (screen === "open") {
    filter.focus();
  }
}

/**
 * Shows a screen that the user went to, with what may have changed since it was last seen.
 * @param {string} wanted
 */
async function visit(wanted) {
  show(wanted);
  if (screen === "look") await reread().then(check);
  if (screen === "open" || screen === "results") await list();
  if (screen === "results") showResults();
}

/**
 * @param {string} file
 * @param {Options} [values]
 */
function pick(file, values) {
  const opened = openFile(file, values);
  show("look");
  return opened;
}

async function list() {
  const listing = await ask("files");
  // A list that is drawn anew under the pointer would lose a click.
  if (byId("files").hasChildNodes() && JSON.stringify(listing) === JSON.stringify(state.listing)) return;
  state.listing = listing;
  changed("listing");
}

function showFiles() {
  const { recordings, studies, whole } = state.listing;
  const sought = filter.value.toLowerCase();
  const groups = Object.entries({ Recordings: recordings, Studies: studies }).flatMap(([title, all]) => {
    const files = all.filter((file) => file.toLowerCase().includes(sought));
    const entries = files.slice(0, MOST_LISTED).map((file) => make("li", {}, make("button", { type: "button", onclick: () => pick(file) }, file)));
    const more = files.length > MOST_LISTED ? [note(`There are ${files.length - MOST_LISTED} more. Search for a part of the name.`)] : [];
    return files.length ? [make("h3", {}, title), make("ul", { className: "choices" }, ...entries), ...more] : [];
  });
  refill(byId("files"), [
    ...(groups.length ? groups : [note(sought ? "No name holds that text." : "This folder holds no recording that cmckit reads.")]),
    ...(whole ? [] : [note("The folder is too large to be listed whole. Start cmc open on one below it.")]),
  ]);
}

async function start() {
  const [opened, forms] = await Promise.all([ask("start"), ask("forms"), list()]);
  state.forms = forms;
  byId("folder").textContent = opened.folder;
  // A port may have served another folder before.
  if (sessionStorage.getItem("opened") !== JSON.stringify(opened)) sessionStorage.clear();
  sessionStorage.setItem("opened", JSON.stringify(opened));
  const file = sessionStorage.getItem("file") ?? opened.file;
  if (file) openFile(file);
  show(location.hash.slice(1) || "look");
  if (screen === "results") showResults();
  watchRun();
  setInterval(() => {
    if (document.hidden) return;
    if (state.recording) refreshMarks();
    watchRun();
  }, REFRESH_MS);
}

onEnd(async ({ status, command, folder, error }) => {
  if (status === "done") {
    await list();
    if (command === "demo") return pick(`${folder}/simulated.mat`);
    show("results");
    return showResult(folder);
  }
  if (status === "cancelled") return notify(command === "run" ? "The study was cancelled. Its finished jobs are kept." : "The run was cancelled, and left nothing.");
  if (command === "demo" || command !== sessionStorage.getItem("question")) return notify(error);
  if (screen !== "ask") show("ask");
  return refuse(error);
});
onRecordingPicked((folder, name) =>
  ask("study-recording", { folder, name }).then(({ file, ...values }) => pick(file, values), notify));
on(["listing"], showFiles);
filter.oninput = showFiles;
byId("demo").onclick = () => startRun("demo", {}).catch(notify);
window.onhashchange = () => visit(location.hash.slice(1)).catch(notify);
start().catch(notify);
