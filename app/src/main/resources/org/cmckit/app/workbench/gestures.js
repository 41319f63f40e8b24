// Scrolls, zooms and marks by mouse and by keys.
import { byId, rounded } from "./dom.js";
import { markSpan, say, undo } from "./marks.js";
import { canMark, chooseSignals, laneCount, redraw, showTime, view, whole, zoom } from "./view.js";

const LEAST_DRAG_PX = 4;
const WHEEL_PX_A_LANE = 40;
const canvas = byId("traces", HTMLCanvasElement);
const overview = byId("overview", HTMLCanvasElement);
const lengthS = () => view.timeS[1] - view.timeS[0];
const middleS = () => view.timeS[0] + lengthS() / 2;
let byKeys = false;
let wheeled = 0;

/** @type {Record<string, (far: boolean) => unknown>} With Shift, a step is a whole page. */
const KEYS = {
  ArrowLeft: (far) => step(far ? -1 : -0.25),
  ArrowRight: (far) => step(far ? 1 : 0.25),
  ArrowUp: () => view.firstLane--,
  ArrowDown: () => view.firstLane++,
  PageUp: () => (view.firstLane -= laneCount()),
  PageDown: () => (view.firstLane += laneCount()),
  Home: () => showTime(-Infinity),
  End: () => showTime(Infinity),
  "+": () => zoom(0.5, 0.5),
  "=": () => zoom(0.5, 0.5),
  "-": () => zoom(2, 0.5),
  l: () => (view.gain *= 1.5),
  s: () => (view.gain /= 1.5),
  m: () => (byKeys ? endSpan(true) : startSpan()),
  x: () => byKeys && view.dragged?.reverse() && step(0),
  Escape: () => endSpan(false),
};

/**
 * While a span is marked, the arrows move its end, which can reach the recording's edges.
 * @param {number} pages
 */
function step(pages) {
  if (!byKeys || !view.dragged) return showTime(view.timeS[0] + pages * lengthS());
  const [low, high] = whole();
  const endS = Math.max(low, Math.min(high, view.dragged[1] + (pages * lengthS()) / 10));
  view.dragged[1] = endS;
  if (endS < view.timeS[0] || endS > view.timeS[1]) showTime(endS - lengthS() / 2);
  say(`From ${rounded(view.dragged[0])} to ${rounded(endS)} s. The arrows move the end, X swaps the ends, M saves and Escape cancels.`);
}

function startSpan() {
  if (!canMark()) return;
  byKeys = true;
  view.dragged = [middleS(), middleS()];
  step(0);
}

/** @param {boolean} keep */
function endSpan(keep) {
  if (view.dragged) say("");
  if (keep && view.dragged) markSpan(view.dragged);
  byKeys = false;
  view.dragged = null;
  redraw();
}

/**
 * @param {MouseEvent} event
 * @param {HTMLElement} element
 */
function share(event, element) {
  const box = element.getBoundingClientRect();
  return Math.max(0, Math.min(1, (event.clientX - box.left) / box.width));
}

/** @param {MouseEvent} event */
const timeAt = (event) => view.timeS[0] + share(event, canvas) * lengthS();

/** @param {PointerEvent} event */
function followInOverview(event) {
  const [low, high] = whole();
  showTime(low + share(event, overview) * (high - low) - lengthS() / 2);
}

document.addEventListener("keydown", (event) => {
  const typing = event.target instanceof Element && event.target.closest("select, input, #about");
  if (byId("look").hidden || event.altKey) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  if (event.ctrlKey || event.metaKey) {
    if (key !== "z" || (event.target instanceof HTMLInputElement && event.target.type === "text")) return;
    undo();
  } else if (!typing && Object.hasOwn(KEYS, key)) {
    KEYS[key](event.shiftKey);
    redraw();
  } else {
    return;
  }
  event.preventDefault();
});
document.querySelectorAll("[data-key]").forEach((button) =>
  button.addEventListener("click", () => {
    KEYS[button.getAttribute("data-key") ?? ""](true);
    redraw();
  }),
);
byId("undo").onclick = undo;
byId("raw").onchange = byId("prepared").onchange = chooseSignals;

canvas.addEventListener("pointerdown", (event) => {
  if (event.button || !canMark()) return;
  canvas.setPointerCapture(event.pointerId);
  byKeys = false;
  view.dragged = [timeAt(event), timeAt(event)];
});
canvas.addEventListener("pointermove", (event) => {
  if (byKeys || !view.dragged) return;
  view.dragged[1] = timeAt(event);
  redraw();
});
canvas.addEventListener("pointerup", () => {
  const [fromS, toS] = view.dragged ?? [0, 0];
  endSpan((Math.abs(toS - fromS) / lengthS()) * canvas.clientWidth >= LEAST_DRAG_PX);
});
canvas.addEventListener("pointercancel", () => endSpan(false));
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  const [across, down] = [event.deltaX, event.deltaY].map((delta) => (event.deltaMode ? WHEEL_PX_A_LANE * delta : delta));
  if (event.ctrlKey) {
    zoom(2 ** (down / 200), share(event, canvas));
  } else if (event.shiftKey || Math.abs(across) > Math.abs(down)) {
    showTime(view.timeS[0] + ((across || down) / canvas.clientWidth) * lengthS());
  } else {
    wheeled += down / WHEEL_PX_A_LANE;
    view.firstLane += Math.trunc(wheeled);
    wheeled %= 1;
    redraw();
  }
}, { passive: false });
overview.addEventListener("pointerdown", (event) => {
  overview.setPointerCapture(event.pointerId);
  followInOverview(event);
});
overview.addEventListener("pointermove", (event) => event.buttons && followInOverview(event));
