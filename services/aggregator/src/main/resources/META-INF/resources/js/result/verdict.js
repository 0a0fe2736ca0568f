// What a result says, in the server’s words, and what its reader should be wary of.

import { paths } from "../ui/address.js";
import { h } from "../ui/dom.js";
import { notice } from "../ui/states.js";

export function verdict(batch, result) {
  return [
    result.status === "failed"
      ? notice("danger", "This environment was not solved.", result.reason)
      : h("p.verdict", h("strong", result.verdict.lead), " ", result.verdict.detail),
    result.verdict?.unanimity &&
      notice(
        "caution",
        "Warning:",
        `${result.verdict.unanimity} `,
        h("a", { href: `${paths.edit(batch.id, result.index)}?respectUnanimity` }, "Solve again without that freedom"),
      ),
    (result.warnings ?? []).map((warning) => notice("caution", "Note:", warning)),
  ];
}
