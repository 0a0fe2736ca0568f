// What a result says, in the server’s words, and what its reader should be wary of.

import { paths } from "../ui/address.js";
import { h } from "../ui/dom.js";
import { notice } from "../ui/states.js";

const OPEN_NOTES = 2;

export function verdict(batch, result, errorBars) {
  const { lead, certainty, cost, unanimity } = result.verdict;
  return h(
    "section.recommendation",
    { "aria-label": "Recommendation" },
    h(
      "div.verdict",
      h("p.lead", lead),
      h("div.answer", h("h2", "How sure"), h("p", certainty), errorBars),
      h("div.answer", h("h2", "What it costs"), h("p", cost)),
    ),
    unanimity &&
      notice(
        "caution",
        "Warning:",
        `${unanimity} `,
        h("a", { href: `${paths.edit(batch.id, result.index)}?respectUnanimity` }, "Solve again without that freedom"),
      ),
    notes(result),
  );
}

export function notes({ warnings = [] }) {
  const all = warnings.map((warning) => notice("caution", "Note:", warning));
  const folded = all.length > OPEN_NOTES + 1 ? all.splice(OPEN_NOTES) : [];
  return [all, folded.length > 0 && h("details", h("summary", `${folded.length} more notes`), h("div.stack.tight", folded))];
}
