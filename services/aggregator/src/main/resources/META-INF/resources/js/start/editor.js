// An agenda is edited as text, because the form's grid holds the opinions on one question only.

import { card, field, form } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";
import { submit } from "./submit.js";

/**
 * @param {object} agenda an environment with `questions`, whose exact numbers are strings
 * @param {string[]} restrictions the options to turn on, by their names in an environment
 * @param {AbortSignal} signal
 * @returns {HTMLElement}
 */
export function agendaEditor(agenda, restrictions, signal) {
  const restricted = { ...agenda, ...Object.fromEntries(restrictions.map((key) => [key, true])) };
  const text = /** @type {HTMLTextAreaElement} */ (
    h("textarea", { rows: 24, spellcheck: "false" }, JSON.stringify(restricted, null, 2))
  );
  const errors = h("div.stack");
  const solve = h("button.primary", "Find the best rule");

  async function send() {
    fill(errors);
    try {
      await submit(text.value, {}, signal);
    } catch (error) {
      fill(errors, notice("danger", "Not submitted:", /** @type {Error} */ (error).message));
    }
  }

  return card(
    {
      title: "Edit the agenda",
      note: "The form holds only one question, so an agenda is edited as text.",
      actions: undefined,
    },
    form("form.stack", solve, send, field("The agenda, as JSON", text), errors, h("div.row", solve)),
  );
}
