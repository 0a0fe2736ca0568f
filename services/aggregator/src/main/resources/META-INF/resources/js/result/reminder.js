// A result's warnings are at the top of its page, and the cards that judge other rules are a long way below them.

import { h } from "../ui/dom.js";
import { notice } from "../ui/states.js";

/**
 * Repeats the warnings for those cards, whose answers rest on the same input.
 * @param {{warnings?: string[]}} result
 * @returns {HTMLElement | null} null if the result has no warnings
 */
export function warningsReminder({ warnings = [] }) {
  if (warnings.length === 0) {
    return null;
  }
  return h(
    "div.stack.tight",
    { role: "group", "aria-label": "Notes for judging a rule" },
    h("p.note", "The rules below are judged on this result’s input, so its notes apply to them too."),
    warnings.map((warning) => notice("caution", "Note:", warning)),
  );
}
