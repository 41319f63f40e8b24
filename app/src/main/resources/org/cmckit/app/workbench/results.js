// Lists the finished results, and shows one's report with the ways to repeat it.
import { byId, make, refill } from "./dom.js";
import { QUESTIONS } from "./questions.js";
import { address, ask, words } from "./server.js";
import { on, state } from "./state.js";

/** @import { Label, Result } from "./types.js" */

const LANGUAGES = { shell: "Terminal", python: "Python", matlab: "MATLAB" };
let shown = "";

/** @param {string} folder */
export async function showResult(folder) {
  sessionStorage.setItem("result", folder);
  shown = folder;
  listResults();
  try {
    /** @type {Result} */
    const result = await ask("result", { folder });
    if (shown === folder) byId("result").replaceChildren(repeat(result), report(result));
  } catch (error) {
    byId("result").replaceChildren(make("p", { className: "error" }, words(error)));
  }
}

/** Shows the one that this tab last saw, or else the newest. */
export function showResults() {
  const { results } = state.listing;
  const wanted = results.find(({ folder }) => folder === sessionStorage.getItem("result")) ?? results[0];
  if (!wanted) byId("result").replaceChildren(make("p", {}, "There are no results in this folder yet. Open a recording, and ask a question."));
  else if (wanted.folder !== shown) showResult(wanted.folder);
}

/**
 * Hears which recording was picked in a study's table of quality.
 * @param {(folder: string, name: string) => unknown} listener
 */
export function onRecordingPicked(listener) {
  window.addEventListener("message", ({ source, data }) => {
    if (source === document.querySelector("iframe")?.contentWindow && typeof data === "string") listener(shown, data);
  });
}

function listResults() {
  refill(byId("earlier"), state.listing.results.map((result) => make("li", {}, entry(result))));
}

/** @param {Label} result */
function entry({ folder, command, verdict, file, timeMs }) {
  const time = new Date(timeMs).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  return make("button", { type: "button", title: folder, ariaCurrent: folder === shown ? "true" : null, onclick: () => showResult(folder) },
    make("b", {}, command === "run" ? "Study" : (QUESTIONS[command] ?? command)),
    verdict && ` · ${verdict.replace("-", " ")}`,
    make("span", { className: "note" }, `${file} · ${time}`),
  );
}

/** @param {Result} result */
function repeat({ folder, scripts }) {
  return make("details", { id: "repeat", open: true },
    make("summary", {}, `The files are in ${folder || "the opened folder"}. To repeat this, from the opened folder:`),
    ...Object.entries(LANGUAGES).map(([key, language]) => make("div", {},
      language,
      make("code", { id: `repeat-${key}` }, scripts[key]),
      make("button", { type: "button", ariaLabel: `Copy for ${language}`, onclick: () => navigator.clipboard.writeText(scripts[key]) }, "Copy"),
    )),
  );
}

/** @param {Result} result */
function report({ folder, hasReport }) {
  if (!hasReport) return make("p", {}, "This result has no report. Its numbers are in result.json.");
  return make("iframe", { title: "The report", src: `${address("report")}?${new URLSearchParams({ folder })}` });
}

on(["listing"], listResults);
