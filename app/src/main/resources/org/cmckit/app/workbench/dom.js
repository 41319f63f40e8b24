// Makes elements. Text is only ever appended as text, so no label from a file becomes markup.

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Partial<HTMLElementTagNameMap[T]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[T]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * An element of index.html.
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof (type ?? HTMLElement))) throw new Error(`The page lacks #${id}.`);
  return /** @type {T} */ (element);
}

/**
 * @param {string} text
 * @param {() => unknown} action
 * @param {string} [name] What a screen reader says, where the text alone is unclear.
 */
export function link(text, action, name) {
  return make("button", { type: "button", className: "link", onclick: action, ariaLabel: name ?? null }, text);
}

/** @param {string} text */
export const note = (text) => make("p", { className: "note" }, text);

/**
 * Replaces the children, and keeps the keyboard's focus at the same place among their controls.
 * @param {HTMLElement} parent
 * @param {Node[]} children
 */
export function refill(parent, children) {
  const controls = () => [...parent.querySelectorAll("button, select, input")];
  const place = controls().findIndex((control) => control === document.activeElement);
  parent.replaceChildren(...children);
  const now = controls();
  const next = now[Math.min(place, now.length - 1)];
  if (next instanceof HTMLElement) next.focus({ preventScroll: true });
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @param {number} value */
export const rounded = (value) => String(Number(value.toFixed(2)));

/** @param {string} name Such as "eeg" or "intracranial". */
export const spelled = (name) => (/^e[cemo]g$/.test(name) ? name.toUpperCase() : name);
