// "Edit and run again". The form has room for the opinions on one question, so an agenda is edited as text.

import { findResult } from "../server/api.js";
import { watch } from "../server/watch.js";
import { RESTRICTIONS } from "../start/draft.js";
import { submit } from "../start/submit.js";
import { editView } from "../start/view.js";
import { withNotes } from "../text/notes.js";
import { paths, setTitle } from "../ui/address.js";
import { card, field, form } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";

const TITLE = "Edit and run again";

/** @param {import("../main.js").Visit} visit */
export function editorView({ id, index, query, signal }) {
  setTitle(TITLE);
  return watch(signal, async (show) => {
    const { environment, warnings } = (await findResult(id, index, signal)) ?? {};
    if (!environment?.questions) {
      show(editView({ id, index, query, signal }));
      return undefined;
    }
    const asked = Object.keys(RESTRICTIONS).filter((key) => query.has(key));
    const agenda = withNotes({ ...Object.fromEntries(asked.map((key) => [key, true])), ...environment }, warnings);
    const back = h("a", { href: paths.result(id, index) }, "Back to the result");
    const header = h("header.stack.tight", h("nav.crumbs", { "aria-label": "Breadcrumb" }, back), h("h1", TITLE));
    show(h("div.stack", header, agendaCard(agenda, signal)));
    return undefined;
  }).element;
}

/**
 * @param {object} agenda
 * @param {AbortSignal} signal
 */
function agendaCard(agenda, signal) {
  const text = /** @type {HTMLTextAreaElement} */ (h("textarea", { rows: 20, spellcheck: "false" }, asText(agenda)));
  const status = h("div.stack", { role: "status" });
  const run = h("button.primary", "Find the best rule");
  const send = () =>
    submit(text.value, {}, signal).catch((error) =>
      fill(status, notice("danger", "Could not submit it:", error.message), error.offer),
    );
  return card(
    { title: "The agenda", note: "The form takes only one question, so an agenda is edited as JSON.", actions: undefined },
    form("form.stack", run, send, field("The agenda as JSON", text), h("div.row", run)),
    status,
  );
}

/**
 * Writes JSON with a line for each field, and for each type and question.
 * @param {object} agenda
 */
function asText(agenda) {
  const fields = Object.entries(agenda).map(([key, value]) => {
    const text = ["types", "questions"].includes(key)
      ? `[\n${value.map((/** @type {object} */ entry) => `    ${JSON.stringify(entry)}`).join(",\n")}\n  ]`
      : JSON.stringify(value);
    return `  ${JSON.stringify(key)}: ${text}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}
