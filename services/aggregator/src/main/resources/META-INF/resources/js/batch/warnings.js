// The warnings of a batch, above its figures. Only whole results have warnings, and a whole result can be large, so
// just one is read. That finds all the notes of a sweep or a bootstrap, since each of its results repeats them.

import { get } from "../server/api.js";
import { paths } from "../ui/address.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";

/**
 * @typedef {{id: string, kind: string, size: number}} Batch
 * @typedef {{index: number, warnings?: string[]}} Result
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
        fill(element, first && notices(batch, first));
      }
    },
  };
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
