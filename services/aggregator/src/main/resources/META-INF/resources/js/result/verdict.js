// What a result says, in plain sentences, and what its reader should be wary of.

import { LARGE_RATIO, number, percent } from "../text/format.js";
import { parse, subtract, toDouble } from "../text/fraction.js";
import { majority } from "../text/terms.js";
import { paths } from "../ui/address.js";
import { h } from "../ui/dom.js";
import { notice } from "../ui/states.js";

export function verdict(batch, result) {
  return [
    result.status === "failed"
      ? notice("danger", "This environment was not solved.", result.reason)
      : h("p.verdict", sentence(result)),
    result.overridesUnanimity &&
      notice(
        "caution",
        "This rule overrides unanimity.",
        "It may reform when every agent is against, or refuse when every agent is for. ",
        h("a", { href: `${paths.edit(batch.id, result.index)}?respectUnanimity` }, "Solve again without that freedom"),
      ),
    (result.warnings ?? []).map((warning) => notice("caution", "Note:", warning)),
  ];
}

function sentence({ status, welfare, ratios, cardinalBeatsOrdinal, bestThreshold, agents, environment }) {
  const when = majority(bestThreshold, agents);
  if (status !== "optimal") {
    const figure = (level) => h("strong", number(parse(welfare[level].exact)));
    return [
      "The time limit passed before a rule was proved best. The best rule found has welfare ",
      figure("cardinal"),
      ", and the optimum is proved to be at most about ",
      figure("upperBound"),
      ".",
    ];
  }
  const rules = environment.respectUnanimity ? "anonymous rule that respects unanimity" : "anonymous rule";
  if (!cardinalBeatsOrdinal) {
    return [
      h("strong", "A majority rule is optimal"),
      `: reform when ${when}. No ${rules} does better by asking how much they care.`,
    ];
  }
  const ratio = parse(ratios.cardinalOverOrdinal.exact);
  const gain = toDouble(ratio) < LARGE_RATIO ? `by ${percent(subtract(ratio, [1n, 1n]))}` : `${number(ratio, 3)}-fold`;
  return [
    `By asking how much agents care, the best ${rules} `,
    h("strong", `raises welfare ${gain}`),
    ` over the best majority rule, which reforms when ${when}.`,
  ];
}
