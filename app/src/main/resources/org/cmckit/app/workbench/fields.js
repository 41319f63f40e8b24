// Makes a form's controls from the commands' option definitions, and puts errors beside them.
import { make, note } from "./dom.js";
import { picker, suggestions } from "./picker.js";
import { items, setValue, state } from "./state.js";

/** @import { Field } from "./types.js" */

/** @type {Record<string, string>} The rest go by their flags' names. */
const TITLES = {
  eeg: "Brain channels",
  emg: "Muscle",
  fs: "Sampling rate (Hz)",
  band: "Band (Hz)",
  epoch: "Time about the event (s)",
  versus: "Event of condition B",
  "versus-file": "Recording of condition B",
};

/**
 * @param {Field} field
 * @param {string} command
 */
export const keyOf = (field, command) => (field.shared ? field.key : `${command}:${field.key}`);

/**
 * @param {Field[]} fields
 * @param {string} command
 */
export const controls = (fields, command) =>
  make("div", { className: "fields" }, ...fields.map((field) => control(field, command)));

/**
 * Shows a message beside the field that it is about, or else at the end of the form.
 * @param {HTMLFormElement} form
 * @param {string} message
 */
export function showError(form, message) {
  clearErrors(form);
  const input = blamed(form, message);
  const error = make("p", { className: "error", role: "alert", id: `${form.id}-error` }, message);
  if (!input) {
    form.lastElementChild?.append(error);
    return;
  }
  input.ariaInvalid = "true";
  input.setAttribute("aria-errormessage", error.id);
  (input.type === "checkbox" ? input.closest("label") : input)?.after(error);
  for (let fold = input.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) fold.open = true;
  input.focus();
  error.scrollIntoView({ block: "center" });
}

/** @param {HTMLFormElement} form */
export function clearErrors(form) {
  form.querySelectorAll(".error").forEach((error) => error.remove());
  form.querySelectorAll("[aria-invalid]").forEach((input) => input.removeAttribute("aria-invalid"));
}

/**
 * A message begins with its key, quotes the value, names the flag, or has the value or the key as a word.
 * @param {HTMLFormElement} form
 * @param {string} message
 */
function blamed(form, message) {
  const inputs = /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll(".field [name]")]);
  const given = inputs.filter((input) => (input.type === "checkbox" ? input.checked : input.value));
  const flagged = [...message.matchAll(/--([a-z-]+)/g)].flatMap(([, key]) => inputs.filter((input) => input.name === key));
  const cause = message.split(". ")[0];
  const spoken = cause.toLowerCase().replace(/'[^']*'/g, "").split(/[ ,]+/);
  /** @param {string} item */
  const isQuoted = (item) => cause.includes(`'${item}'`) || cause.includes(`/${item.split("/").at(-1)}'`);
  const options = given.filter((input) => !["eeg", "emg"].includes(input.name));
  const named = options.filter((input) => input.name.split("-").every((word) => spoken.includes(word)));
  const valued = options.filter((input) => items(input.value).some((item) => spoken.includes(item)));
  return (
    inputs.find((input) => message.startsWith(`${input.name}: `)) ??
    given.find((input) => items(input.value).some(isQuoted)) ??
    named.find((input) => valued.includes(input)) ??
    flagged[0] ??
    valued[0] ??
    named[0]
  );
}

/**
 * @param {Field} field
 * @param {string} command
 */
function control(field, command) {
  const key = keyOf(field, command);
  const id = `${command}-${field.key}`;
  const title = TITLES[field.key] ?? field.key[0].toUpperCase() + field.key.slice(1).replaceAll("-", " ");
  const help = Object.assign(note(`${field.description} `), { id: `${id}-help` });
  if (!field.positional) help.append(make("code", {}, `--${field.key}`));
  const input = field.type === "switch" ? checkbox(field, key) : field.type === "choice" ? select(field, key) : text(field, key);
  Object.assign(input, { id, name: field.key }).setAttribute("aria-describedby", help.id);
  const label = make("label", { htmlFor: id }, title);
  const box = make("div", { className: field.key === "eeg" ? "field cap" : "field" }, label, input, help);
  if (field.type === "switch") {
    label.prepend(input, " ");
  } else if (input instanceof HTMLInputElement) {
    box.append(...(field.list ? picker(field, input) : [suggestions(field, input)]));
  }
  return box;
}

/**
 * @param {Field} field
 * @param {string} key
 */
function checkbox(field, key) {
  const usual = field.fallback === "true";
  const input = make("input", { type: "checkbox", checked: Boolean(state.values[key] ?? usual) });
  input.onchange = () => setValue(key, input.checked === usual ? "" : input.checked);
  return input;
}

/**
 * @param {Field} field
 * @param {string} key
 */
function select(field, key) {
  const input = make("select", {}, new Option(field.fallback ? `${field.fallback} (default)` : "", ""));
  input.append(...field.words.filter((word) => word !== field.fallback).map((word) => new Option(word)));
  const value = String(state.values[key] ?? "");
  input.value = value === field.fallback ? "" : value;
  input.onchange = () => setValue(key, input.value);
  return input;
}

/**
 * A path may hold a comma, so semicolons part a list of files.
 * @param {Field} field
 * @param {string} key
 */
function text(field, key) {
  const value = state.values[key] ?? "";
  const input = make("input", {
    type: "text",
    value: Array.isArray(value) ? value.join("; ") : String(value),
    placeholder: field.fallback || field.label,
    autocomplete: "off",
    spellcheck: false,
  });
  const files = () => input.value.split(";").map((name) => name.trim()).filter(Boolean);
  input.oninput = () => setValue(key, field.type === "file" && field.list ? files() : input.value.trim());
  return input;
}
