// Offers a field the recording's channels, its events or the folder's files, from a list or on the head.
import { make } from "./dom.js";
import { badMarks, isBrain, kindOf, state, whyBad } from "./state.js";

/** @import { Channel, Field } from "./types.js" */

const MOST_OFFERED = 1000;

/**
 * For a field of one value.
 * @param {Field} field
 * @param {HTMLInputElement} input
 */
export function suggestions(field, input) {
  const list = make("datalist", { id: `${input.id}-offers` }, ...offers(field).map((offer) => new Option(offer)));
  if (list.childElementCount) input.setAttribute("list", list.id);
  return list;
}

/**
 * For a field of several values; nothing if there is nothing to offer.
 * @param {Field} field
 * @param {HTMLInputElement} input
 */
export function picker(field, input) {
  const offered = offers(field);
  if (!offered.length) return [];
  const separator = field.type === "file" ? "; " : ",";
  const chosen = () => input.value.split(separator.trim()).map((item) => item.trim()).filter(Boolean);
  /** @param {string} item */
  const toggle = (item) => {
    const others = chosen().filter((other) => other !== item && other !== "all");
    input.value = (chosen().includes(item) ? others : item === "all" ? [item] : [...others, item]).join(separator);
    input.dispatchEvent(new Event("input"));
  };
  const boxes = offered.map((item) => make("input", { type: "checkbox", value: item, onchange: () => toggle(item) }));
  const placed = field.key === "eeg" ? (state.recording?.channels ?? []).filter((one) => one.x != null && isBrain(one)) : [];
  const sensors = placed.map((channel) => sensor(channel, placed.length, () => toggle(channel.name)));
  const update = () => {
    const now = chosen();
    boxes.forEach((box) => (box.checked = now.includes(box.value)));
    sensors.forEach((dot, i) => dot.classList.toggle("chosen", now.includes(placed[i].name) || now.includes("all")));
  };
  input.addEventListener("input", update);
  update();
  const list = make("div", {}, ...boxes.map((box) => make("label", {}, box, box.value)));
  const picks = make("div", { className: "picks" }, ...(sensors.length > 1 ? [head(placed, sensors)] : []), list);
  return [make("details", { open: ["eeg", "emg"].includes(field.key) }, make("summary", {}, "Pick"), picks)];
}

/**
 * An option's label says what its value is.
 * @param {Field} field
 * @returns {string[]}
 */
function offers(field) {
  const channels = state.recording?.channels ?? [];
  const parts = field.label.split("|");
  /** @param {(channel: Channel) => boolean} suits */
  const suited = (suits) => {
    const own = channels.filter((channel) => suits(channel) || kindOf(channel) === "unknown");
    return (own.length ? own : channels).map((channel) => channel.name);
  };
  const all =
    field.type === "file" ? [...state.listing.recordings, ...state.listing.others]
    : field.key === "eeg" ? ["all", ...suited(isBrain)]
    : field.key === "emg" ? suited((channel) => kindOf(channel) === "emg")
    : [
        ...field.words,
        ...parts.filter((part) => /^[a-z]+$/.test(part) && parts.length > 1),
        ...(parts.some((part) => /^CH(,|$)/.test(part)) ? channels.map((channel) => channel.name) : []),
        ...(field.label === "LABEL" ? (state.recording?.events ?? []).map((event) => event.label) : []),
      ];
  return [...new Set(all)].slice(0, MOST_OFFERED);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.append(...children);
  return element;
}

/**
 * @param {Channel} channel
 * @param {number} count How many share the head.
 * @param {() => void} pick
 */
function sensor(channel, count, pick) {
  const bad = channel.bad || badMarks(channel.name).length || whyBad(channel.name);
  const place = { cx: channel.x ?? 0, cy: -(channel.y ?? 0), r: Math.min(0.09, 0.55 / Math.sqrt(count)) };
  const dot = shape("circle", { class: bad ? "sensor bad" : "sensor", ...place }, shape("title", {}, channel.name));
  dot.addEventListener("click", pick);
  return dot;
}

/**
 * From above, with the nose up. The list beside it serves the keyboard.
 * @param {Channel[]} channels
 * @param {SVGElement[]} sensors
 */
function head(channels, sensors) {
  const edge = 0.15 + Math.max(1, ...channels.map((channel) => Math.hypot(channel.x ?? 0, channel.y ?? 0)));
  return shape(
    "svg",
    { viewBox: `${-edge} ${-edge} ${2 * edge} ${2 * edge}`, "aria-hidden": "true" },
    shape("circle", { class: "outline", r: 1 }),
    shape("path", { class: "outline", d: "M-.12 -.99L0 -1.13L.12 -.99" }),
    ...sensors,
  );
}
