// The questions, and the form of the chosen one.
import { byId, counted, make, note } from "./dom.js";
import { clearErrors, controls, keyOf, showError } from "./fields.js";
import { startRun } from "./runs.js";
import { words } from "./server.js";
import { isStudy, on, state } from "./state.js";

/** @import { Command, Field, Options } from "./types.js" */

/** @type {Record<string, string>} In the manual's order. Any other analysis follows under its summary. */
export const QUESTIONS = {
  detect: "Is there coupling?",
  coherence: "How strong is it?",
  enhance: "How much does a mix gain?",
  locate: "Where is the source?",
  delay: "With what delay?",
  direction: "Which way?",
  compare: "Does it differ?",
  check: "Is the recording sound?",
  run: "Run the study",
};
const form = byId("form", HTMLFormElement);

export function showQuestions() {
  const ranks = Object.keys(QUESTIONS);
  /** @param {Command} command */
  const rank = (command) => (ranks.includes(command.name) ? ranks.indexOf(command.name) : ranks.length);
  const offered = state.forms.commands
    .filter(({ name }) => name !== "demo" && (name === "run") === isStudy(state.file))
    .sort((a, b) => rank(a) - rank(b));
  const chosen = offered.find(({ name }) => name === sessionStorage.getItem("question")) ?? offered[0];
  if (!chosen) return;
  byId("questions").replaceChildren(
    make("legend", {}, "The question"),
    ...offered.map((command) => make("label", {},
      make("input", { type: "radio", name: "question", value: command.name, checked: command === chosen, onchange: () => showForm(command) }),
      make("b", {}, QUESTIONS[command.name] ?? command.name),
      make("span", { className: "note" }, command.summary),
    )),
  );
  showForm(chosen);
}

/** @param {Command} command */
function showForm(command) {
  sessionStorage.setItem("question", command.name);
  const all = command.topics.flatMap((topic) => topic.fields);
  const [subject, ...second] = all.filter((field) => field.positional);
  /** @param {Field[]} fields */
  const named = (fields) => fields.filter((field) => !field.positional);
  /** @param {Field} field */
  const isGiven = (field) => keyOf(field, command.name) in state.values;
  const [usual, ...folded] = command.topics.map((topic) => ({ ...topic, fields: named(topic.fields) }));
  const sides = usual.fields.filter((field) => ["eeg", "emg"].includes(field.key));
  const study = isStudy(state.file);
  form.replaceChildren(
    make("h2", {}, QUESTIONS[command.name] ?? command.name),
    note(study
      ? "Jobs that are done are not run again, so a study that is cancelled goes on from there. It takes the marks that its own file names."
      : `This runs cmc ${command.name} on ${state.file}${state.marks.length ? `, with your ${counted(state.marks.length, "mark")}` : ""}.`),
    controls([...sides, ...second, ...usual.fields.filter((field) => !sides.includes(field))], command.name),
    ...folded.filter((topic) => topic.fields.length).map(({ heading, fields }) => {
      const given = fields.filter(isGiven).map((field) => field.key).join(", ");
      return make("details", {}, make("summary", {}, given ? `${heading}: ${given}` : heading), controls(fields, command.name));
    }),
    make("div", { className: "row go" }, make("button", { className: "primary", id: "run" }, "Run")),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    clearErrors(form);
    /** @type {Options} */
    const options = { [subject.key]: state.file };
    for (const field of all.filter((one) => one !== subject && isGiven(one))) options[field.key] = state.values[keyOf(field, command.name)];
    startRun(command.name, options).catch((error) => refuse(words(error)));
  };
}

/**
 * Shows why a run failed, beside its field.
 * @param {string} message
 */
export const refuse = (message) => showError(form, message);

on(["recording"], () => byId("ask").hidden || showQuestions());
