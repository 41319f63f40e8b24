// Draws a page of traces, with what is known about its times.
import { markedSpans, state } from "./state.js";

/** @import { Row, Span, SpanMark } from "./types.js" */

/**
 * @typedef {object} Trace A row of a page, ready to draw.
 * @property {{fromS: number, stepS: number, lows: Float32Array, highs: ?Float32Array}[]} runs Without highs, the lows are the samples.
 * @property {number} centre
 * @property {number} extent From the lowest value to the highest.
 * @property {Row} row
 * @property {Span} timeS
 */
/**
 * @typedef {object} Lane
 * @property {string} name
 * @property {string} colour
 * @property {number} range What the lane's height stands for.
 * @property {string} unit
 * @property {Trace} [trace]
 */
/** @typedef {{timeS: Span, lanes: Lane[], trialsS: Span[], onFileClock: boolean, dragged: ?Span}} Scene */

/** Above and below the lanes, in pixels, as #labels has them. */
export const MARGINS = { top: 18, bottom: 20 };
export const COLOURS = { ink: "#1c2530", soft: "#566170", muscle: "#0072b2", bad: "#b3261e", found: "#c77700", trial: "#00875f", hold: "#7a4fb3", event: "#a6417f" };
const FONT = "11px system-ui, sans-serif";

/**
 * @param {Row} row
 * @param {Span} timeS
 * @returns {Trace}
 */
export function decode(row, timeS) {
  const lows = floats(row.lows ?? "");
  const stepS = (timeS[1] - timeS[0]) / lows.length;
  const runs = row.runs?.map((run) => ({ ...run, lows: floats(run.values), highs: null })) ?? [
    { fromS: timeS[0] + stepS / 2, stepS, lows, highs: floats(row.highs ?? "") },
  ];
  const values = Float32Array.from(runs.flatMap((run) => [...run.lows, ...(run.highs ?? [])]).filter(Number.isFinite)).sort();
  const middle = runs.flatMap((run) => [...run.lows].map((low, i) => (low + (run.highs?.[i] ?? low)) / 2));
  return { runs, centre: median(middle), extent: (values.at(-1) ?? 0) - (values[0] ?? 0), row, timeS };
}

/** @param {(?number)[]} values */
export function median(values) {
  const sorted = Float64Array.from(values.filter(Number.isFinite), Number).sort();
  return sorted[sorted.length >> 1] ?? 0;
}

/**
 * Fits a canvas's pixels to the screen's, and clears it.
 * @param {HTMLCanvasElement} canvas
 */
export function surface(canvas) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  Object.assign(canvas, { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = FONT;
  return { pen, width, height };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Scene} scene
 */
export function drawTraces(canvas, scene) {
  const { pen, width, height } = surface(canvas);
  const [fromS, toS] = scene.timeS;
  const plot = height - MARGINS.top - MARGINS.bottom;
  const laneHeight = plot / scene.lanes.length;
  /** @param {number} timeS */
  const x = (timeS) => ((timeS - fromS) / (toS - fromS)) * width;
  /** @type {(span: Span, colour: string, top?: number, tall?: number) => void} */
  const shade = ([low, high], colour, top = MARGINS.top, tall = plot) => {
    if (high < fromS || low > toS) return;
    const left = Math.max(0, x(low));
    pen.fillStyle = colour;
    pen.fillRect(left, top, Math.max(1, Math.min(width, x(high)) - left), tall);
  };
  /** @type {(span: SpanMark, colour: string) => void} */
  const shadeLanes = (span, colour) =>
    scene.lanes.forEach((lane, i) => {
      if (!span.channels.length || span.channels.includes(lane.name)) shade([span.fromS, span.toS], colour, ...band(i));
    });
  /** @type {(lane: number) => [number, number]} */
  const band = (lane) => {
    const [top, bottom] = [lane, lane + 1].map((edge) => Math.round(MARGINS.top + edge * laneHeight));
    return [top, bottom - top];
  };

  drawAxis(pen, scene.timeS, width, height);
  const pixelS = (toS - fromS) / width;
  scene.trialsS.forEach(([low, high]) => shade([low, Math.max(low, high - 2 * pixelS)], COLOURS.trial, MARGINS.top - 4, 3));
  if (scene.onFileClock) {
    for (const { channel, holdsS } of state.findings?.contractions ?? []) {
      holdsS.forEach(([low, high]) => shadeLanes({ channels: [channel], fromS: low, toS: high, reason: "" }, `${COLOURS.hold}2b`));
    }
    state.findings?.spans.forEach((span) => shadeLanes(span, `${COLOURS.found}45`));
    markedSpans().forEach((span) => shadeLanes(span, `${COLOURS.bad}2b`));
    state.recording?.breaksS.forEach((timeS) => shade([timeS, timeS], "#9aa4b0"));
    let free = -Infinity;
    for (const { timeS, label } of state.recording?.events ?? []) {
      shade([timeS, timeS], `${COLOURS.event}80`);
      if (timeS >= fromS && timeS <= toS && x(timeS) > free) {
        pen.fillStyle = COLOURS.event;
        pen.fillText(label, x(timeS), 10);
        free = x(timeS) + pen.measureText(label).width + 6;
      }
    }
  }
  if (scene.dragged) shade([Math.min(...scene.dragged), Math.max(...scene.dragged)], `${COLOURS.bad}66`);

  pen.beginPath();
  pen.rect(0, MARGINS.top, width, plot);
  pen.clip();
  // Bad channels are paler, and go first, so that they do not hide their neighbours.
  for (const good of [false, true]) {
    scene.lanes.forEach((lane, i) => {
      if ([COLOURS.ink, COLOURS.muscle].includes(lane.colour) === good) drawLane(pen, lane, x, MARGINS.top + (i + 0.5) * laneHeight, laneHeight);
    });
  }
  scene.lanes.forEach((lane, i) => {
    if (lane.trace && scene.lanes.findIndex((other) => other.range === lane.range) === i) drawScale(pen, lane, width, ...band(i));
  });
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Lane} lane
 * @param {(timeS: number) => number} x
 * @param {number} middle
 * @param {number} tall
 */
function drawLane(pen, { trace, colour, range }, x, middle, tall) {
  if (!trace) return;
  // A wild channel may reach into its neighbours, but does not cover the page.
  /** @param {number} value */
  const y = (value) => middle - tall * Math.max(-1.5, Math.min(1.5, (value - trace.centre) / range));
  /** @type {(points: [number, number][], stroke: string, lineWidth: number) => void} */
  const line = (points, stroke, lineWidth) => {
    pen.beginPath();
    points.forEach(([timeS, value], i) => {
      if (Number.isFinite(value)) pen[Number.isFinite(points[i - 1]?.[1]) ? "lineTo" : "moveTo"](x(timeS), y(value));
    });
    Object.assign(pen, { strokeStyle: stroke, lineWidth, lineJoin: "bevel" }).stroke();
  };
  for (const { fromS, stepS, lows, highs } of trace.runs) {
    /** @type {[number, number][]} */
    const points = [];
    lows.forEach((low, i) => {
      // Up one column and down the next, the line is no thicker than the signal.
      const values = !highs ? [low] : i % 2 ? [highs[i], low] : [low, highs[i]];
      values.forEach((value) => points.push([fromS + i * stepS, value]));
    });
    line(points, colour, 0.8);
  }
  const envelope = trace.row.envelope ?? [];
  const stepS = (trace.timeS[1] - trace.timeS[0]) / envelope.length;
  line(envelope.map((size, i) => [trace.timeS[0] + (i + 0.5) * stepS, trace.centre + (size ?? NaN)]), "#e69f00", 1.6);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Lane} lane
 * @param {number} width
 * @param {number} top
 * @param {number} tall
 */
function drawScale(pen, lane, width, top, tall) {
  const size = roundStep(lane.range * Math.min(1 / 3, 16 / tall));
  const bar = (size / lane.range) * tall;
  const text = `${size < 1e-3 ? size.toExponential(0) : Number(size.toPrecision(1))} ${lane.unit}`;
  const left = width - pen.measureText(text).width - 10;
  pen.fillStyle = "#fff";
  pen.fillRect(left - 3, top + tall / 2 - 8, width, 16);
  pen.fillStyle = COLOURS.soft;
  pen.fillText(text, left, top + tall / 2 + 4);
  pen.fillRect(width - 4, top + (tall - bar) / 2, 2, bar);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Span} timeS
 * @param {number} width
 * @param {number} height
 */
function drawAxis(pen, [fromS, toS], width, height) {
  const stepS = roundStep(((toS - fromS) * 70) / width);
  for (let tick = Math.ceil(fromS / stepS); tick * stepS <= toS; tick++) {
    const x = Math.round(((tick * stepS - fromS) / (toS - fromS)) * width);
    pen.fillStyle = "#edf0f3";
    pen.fillRect(x, MARGINS.top, 1, height - MARGINS.top - 4);
    pen.fillStyle = COLOURS.soft;
    pen.fillText(`${Number((tick * stepS).toPrecision(10))} s`, x + 3, height - 5);
  }
}

/**
 * The least of 1, 2 and 5 times a power of ten that is this large.
 * @param {number} least
 */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((times) => times * power >= least) ?? 10);
}

/** @param {string} base64 */
function floats(base64) {
  const text = atob(base64);
  const bytes = new DataView(new ArrayBuffer(text.length));
  for (let i = 0; i < text.length; i++) bytes.setUint8(i, text.charCodeAt(i));
  return Float32Array.from({ length: text.length / 4 }, (_, i) => bytes.getFloat32(4 * i, true));
}
