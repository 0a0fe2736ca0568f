// The warnings of a batch, above its figures. Only whole results have warnings, and a whole result can be large, so
// just one is read. That finds all the notes of a sweep or a bootstrap, since each of its results repeats them.
// The same result tells whether the batch is one of agendas.

import { get } from "../server/api.js";
import { count } from "../text/format.js";
import { paths } from "../ui/address.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";

/**
 * @typedef {{id: string, kind: string, size: number}} Batch
 * @typedef {{index: number, warnings?: string[], environment?: {questions?: object[]}}} Result
 */

/**
 * @param {{batch: Batch, signal: AbortSignal}} context
 * @returns {import("./view.js").Panel}
 */
export function warningsPanel({ batch, signal }) {
  const element = h("div.stack.tight", { role: "group", "aria-label": "Notes on the input" });
  /** @type {Result | undefined} */
  let first;
  return {
    element,
    async update() {
      if (!first) {
        [first] = (await get(`batches/${batch.id}/results`, { limit: 1 }, signal)).results;
        fill(element, first && [agendaNote(batch, first), notices(batch, first)]);
      }
    },
  };
}

/**
 * A list may mix agendas with plain environments, so there the note speaks only for the result that was read.
 * @param {Batch} batch
 * @param {Result} result
 * @returns {HTMLElement | undefined}
 */
function agendaNote(batch, { index, environment }) {
  if (!environment?.questions) {
    return undefined;
  }
  const subject = batch.kind === "environments" ? `Result ${index}` : "Each result";
  return h(
    "p.note",
    `${subject} is an agenda of ${count(environment.questions.length, "question")}. `,
    "An agenda’s thresholds and gains are those of one standing rule, and its welfare is a mean over its questions.",
  );
}

/**
 * @param {Batch} batch
 * @param {Result} result
 * @returns {HTMLElement[]}
 */
function notices(batch, { index, warnings = [] }) {
  const shown = warnings.map((warning) => notice("caution", "Note:", warning));
  if (shown.length === 0 || batch.kind === "bootstrap" || batch.size === 1) {
    return shown;
  }
  const link = h("a", { href: paths.result(batch.id, index) }, `result ${index}`);
  return [...shown, h("p.note", "These are the notes of ", link, ". Another result may have others, on its own page.")];
}
