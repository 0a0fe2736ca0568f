import { percent } from "../text/format.js";
import { divide, parse, toDouble, typed } from "../text/fraction.js";
import { intervalNumber, intervalOf } from "../text/interval.js";
import { AGENDA_LEVELS, LEVELS } from "../text/terms.js";
import { bar, card, copyable } from "../ui/controls.js";
import { h } from "../ui/dom.js";

/** The four levels as bars, each with its exact fraction. A bounded result has two bounds for the cardinal one. */
export function welfareCard({ status, welfare, brackets, ratios, verdict, questions }) {
  const known = (key) => intervalOf(welfare[key], brackets?.[key]);
  const levels = (questions ? AGENDA_LEVELS : LEVELS).filter(({ key }) => known(key)).flatMap((level) =>
    level.key !== "cardinal" || status === "optimal"
      ? { ...level, meaning: level.meaning + (level.key === "cardinal" ? verdict.restrictions : "") }
      : [
          { ...level, name: "Cardinal, at least", meaning: "best rule found" },
          { key: "upperBound", colour: "cardinal", name: "Cardinal, at most", meaning: "proved bound" },
        ],
  );
  const highest = known(levels.at(-1).key).upper;
  const recovered = ratios.lossRecovered && parse(ratios.lossRecovered.exact);
  const note =
    recovered && recovered[0] > 0n
      ? `${questions ? "The standing rule" : "Asking about intensities"} wins back ${percent(recovered)} of the cost of anonymity.`
      : "The expected sum of the agents’ values under each kind of rule.";
  return card(
    { title: "Welfare", note },
    h(
      "div.stack.levels",
      levels.map(({ key, colour = key, name, meaning }) => {
        const amount = known(key);
        return h(
          "div.stack.level",
          h("div.row.apart", h("h3", name, " ", h("small", meaning)), h("strong", intervalNumber(amount))),
          bar(toDouble(divide(amount.lower, highest)), colour),
          welfare[key]
            ? copyable(welfare[key].exact, `the exact fraction for ${name}`)
            : h("p.note", `Proved to lie between ${typed(brackets[key].lower.exact)} and ${typed(brackets[key].upper.exact)}.`),
        );
      }),
    ),
  );
}
