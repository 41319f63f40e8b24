import { byId } from "./dom.js";

const GONE = "The workbench does not answer. Start cmc open again, and use its new address. Saved marks and finished results are kept.";

/**
 * An address with the token, which this script's own has.
 * @param {string} name
 */
export const address = (name) => new URL(name, import.meta.url);

/**
 * Rejects with the server's own words.
 * @param {string} name
 * @param {object} [request]
 * @returns {Promise<any>} One of the shapes of types.js.
 */
export async function ask(name, request = {}) {
  const reply = await fetch(address(name), { method: "POST", body: JSON.stringify(request) }).catch(() => {
    notify(GONE);
    throw new Error(GONE);
  });
  if (byId("notice").textContent === GONE) notify("");
  const answer = await reply.json();
  if (!reply.ok) throw new Error(answer.error);
  return answer;
}

/** @param {unknown} error */
export const words = (error) => (error instanceof Error ? error.message : String(error));

/**
 * Shows what belongs to no field above the page; an empty text hides it.
 * @param {unknown} problem
 */
export function notify(problem) {
  const text = words(problem);
  Object.assign(byId("notice"), { textContent: text, hidden: !text });
}
