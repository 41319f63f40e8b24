// Draws the whole recording: how loud the brain and the muscles are, the faults, and the part that is shown.
import { markedSpans, state } from "./state.js";
import { COLOURS, median, surface } from "./traces.js";

/** @import { Span } from "./types.js" */

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Span} whole
 * @param {Span} shown
 * @param {Span[]} trialsS
 * @param {boolean} onFileClock
 */
export function drawOverview(canvas, whole, shown, trialsS, onFileClock) {
  const { pen, width, height } = surface(canvas);
  /** @param {number} timeS */
  const x = (timeS) => ((timeS - whole[0]) / (whole[1] - whole[0])) * width;
  /** @type {(fromS: number, toS: number, colour: string, top?: number, tall?: number) => void} */
  const shade = (fromS, toS, colour, top = 0, tall = height) => {
    pen.fillStyle = colour;
    pen.fillRect(x(fromS), top, Math.max(1, x(toS) - x(fromS)), tall);
  };
  if (onFileClock) {
    const { brain = [], muscle = [] } = state.findings?.overview ?? {};
    [muscle, brain].forEach((sizes, lane) => {
      const most = Math.min(Math.max(...sizes.map((size) => size ?? 0)), (lane ? 3 : 10) * median(sizes));
      pen.fillStyle = lane ? "#aab3be" : "#7fb8d8";
      sizes.forEach((size, i) => {
        const tall = Math.min(1, (size ?? 0) / most) * (height / 2 - 5);
        pen.fillRect((i * width) / sizes.length, ((lane + 1) * height) / 2 - tall, Math.ceil(width / sizes.length), tall);
      });
    });
    state.findings?.spans.forEach((span) => shade(span.fromS, span.toS, `${COLOURS.found}99`));
    markedSpans().forEach((span) => shade(span.fromS, span.toS, `${COLOURS.bad}80`));
    state.recording?.events.forEach((event) => shade(event.timeS, event.timeS, COLOURS.event, 0, 6));
  }
  trialsS.forEach(([fromS, toS]) => shade(fromS, toS, COLOURS.trial, 0, 2));
  Object.assign(pen, { strokeStyle: COLOURS.ink, lineWidth: 2 }).strokeRect(x(shown[0]), 1, Math.max(2, x(shown[1]) - x(shown[0])), height - 2);
}
