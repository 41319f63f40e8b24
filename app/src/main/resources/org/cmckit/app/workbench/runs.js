// Starts a run, shows how far it is, and says when it has ended.
import { byId } from "./dom.js";
import { ask, notify } from "./server.js";

/** @import { Options, Run } from "./types.js" */

const POLL_MS = 250;
/** @type {(run: Run) => void} */
let ended = () => {};
let watching = false;

/**
 * Only the tab that started a run hears of its end, also after a reload.
 * @param {(run: Run) => unknown} listener
 */
export function onEnd(listener) {
  ended = listener;
}

/**
 * @param {string} command
 * @param {Options} options
 */
export async function startRun(command, options) {
  notify("");
  /** @type {Run} */
  const run = await ask("run", { command, options });
  sessionStorage.setItem("run", run.id);
  await watchRun();
}

/** Follows any run that is under way. */
export async function watchRun() {
  if (watching) return;
  watching = true;
  try {
    /** @type {Run} */
    let run;
    while ((run = await ask("progress")).status === "running") {
      show(run);
      await new Promise((resume) => setTimeout(resume, POLL_MS));
    }
    if (run.id === sessionStorage.getItem("run")) {
      sessionStorage.removeItem("run");
      ended(run);
    }
  } catch (error) {
    notify(error);
  }
  byId("running").hidden = true;
  watching = false;
}

/** @param {Run} run */
function show({ command, stage, done = 0, total = 0 }) {
  const bar = byId("progress", HTMLProgressElement);
  byId("running").hidden = false;
  byId("stage").textContent = `${command}: ${stage}`;
  if (total > 1) bar.value = done / total;
  else bar.removeAttribute("value");
}

byId("cancel").onclick = () => ask("cancel").catch(notify);
