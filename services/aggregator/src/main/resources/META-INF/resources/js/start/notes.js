// The notes that came into the form with a pasted table or a result, and that go out again with its environment.

import { button } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { notice } from "../ui/states.js";

/**
 * Only the reader knows whether an edit has settled a doubt, so the notes stay until the reader removes them.
 * @param {string[]} notes
 * @param {() => void} remove
 * @returns {HTMLElement | null} null if there are no notes
 */
export function draftNotes(notes, remove) {
  if (notes.length === 0) {
    return null;
  }
  return h(
    "div.stack.tight",
    { role: "group", "aria-label": "Notes on this environment" },
    notes.map((note) => notice("caution", "Note:", note)),
    h(
      "div.row",
      h("p.note", "The result will repeat these notes. Remove them if they no longer apply."),
      button("Remove the notes", remove, { kind: "quiet" }),
    ),
  );
}
