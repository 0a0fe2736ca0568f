import { percent } from "../text/format.js";
import { divide, parse, toDouble, typed } from "../text/fraction.js";
import { intervalNumber, intervalOf } from "../text/interval.js";
import { AGENDA_LEVELS, LEVELS } from "../text/terms.js";
import { bar, card, exactFraction } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { badge } from "../ui/states.js";

/** A bounded result has two bounds for the cardinal level. */
function levelsOf({ status, welfare, brackets, verdict, questions }) {
  const known = (key) => intervalOf(welfare[key], brackets?.[key]);
  return (questions ? AGENDA_LEVELS : LEVELS)
    .filter(({ key }) => known(key))
    .flatMap((level) =>
      level.key !== "cardinal" || status === "optimal"
        ? { ...level, meaning: level.meaning + (level.key === "cardinal" ? verdict.restrictions : "") }
        : [
            { ...level, name: "Cardinal, at least", meaning: "best rule found" },
            { key: "upperBound", colour: "cardinal", name: "Cardinal, at most", meaning: "proved bound" },
          ],
    )
    .map((level) => ({ ...level, amount: known(level.key) }));
}

/** The levels as bars, with that of the rule to adopt marked. */
export function welfareCard(result) {
  const { ratios, verdict, questions } = result;
  const levels = levelsOf(result);
  const highest = levels.at(-1).amount.upper;
  const adopted = verdict.recommended === "majority" ? "ordinal" : "cardinal";
  const recovered = adopted === "cardinal" && ratios.lossRecovered && parse(ratios.lossRecovered.exact);
  const note =
    recovered && recovered[0] > 0n
      ? `${questions ? "The standing rule" : "Asking about intensities"} wins back ${percent(recovered)} of the cost of anonymity.`
      : "The expected sum of the agents’ values under each kind of rule.";
  return card(
    { title: "Welfare" },
    h(
      "div.stack.levels",
      levels.map(({ key, colour = key, name, meaning, amount }) =>
        h(
          "div.stack.level",
          h(
            "div.row.apart",
            h("h3", name, " ", h("small", meaning), " ", key === adopted && badge("good", "adopt")),
            h("strong", intervalNumber(amount)),
          ),
          bar(highest[0] > 0n ? toDouble(divide(amount.lower, highest)) : 0, colour),
        ),
      ),
    ),
    h("p.note", note),
  );
}

export function exactWelfareCard(result) {
  const { welfare, brackets } = result;
  return card(
    { title: "Exact welfare", note: "Figures elsewhere are rounded. Copy gives the whole fraction." },
    h(
      "div.stack.levels",
      levelsOf(result).map(({ key, name, amount }) =>
        h(
          "div.stack.level",
          h("div.row.apart", h("h3", name), h("strong", intervalNumber(amount))),
          welfare[key]
            ? exactFraction(welfare[key].exact, `the exact fraction for ${name}`)
            : h("p.note", `Proved to lie between ${typed(brackets[key].lower.exact)} and ${typed(brackets[key].upper.exact)}.`),
        ),
      ),
    ),
  );
}
