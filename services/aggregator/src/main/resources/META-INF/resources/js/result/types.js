import { approximate, brief, briefApart, count, hint, number, percent } from "../text/format.js";
import { parse, subtract, toDouble } from "../text/fraction.js";
import { typeName } from "../text/terms.js";
import { bar, card, scrolling } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { hasUnadoptedRule } from "./adopted.js";
import { oneQuestionAtATime, opinionsOf } from "./opinions.js";

/** Each type's distribution, and how much its report matters under the result's rule. */
export function typesCard({ environment, interim, weightedRule, verdict, departures }) {
  const rule = hasUnadoptedRule({ verdict, departures }) ? "the cardinal rule of the proof, which is not the one to adopt," : "this rule";
  const { values, types, questions } = environment;
  const opinions = opinionsOf(environment);
  const hasWelfareWeights = types.some((type) => type.welfareWeight);
  const hasNeutral = values.includes("0");
  const weight = ({ exact }) => h("td.number", { title: hint(exact) }, number(parse(exact), 4));
  const head = h(
    "thead",
    h(
      "tr",
      h("td", { colspan: hasWelfareWeights ? 3 : 2 }),
      h("th.number", { colspan: values.length }, "Probability of each value"),
      h("th.number", { colspan: hasNeutral ? 3 : 2 }, questions ? "Mean chance of reform" : "Chance of reform"),
    ),
    h(
      "tr",
      h("th", "Type"),
      h("th.number", "Agents"),
      hasWelfareWeights && h("th.number", "Welfare weight"),
      briefApart(values).map((value, v) => h("th.number", { title: values[v] }, value)),
      h("th.number.apart", "if against"),
      hasNeutral && h("th.number", "if neutral"),
      h("th.number", "if for"),
      h("th.number.apart", "Influence"),
      weightedRule && h("th.number", "Weight"),
      weightedRule && hasNeutral && h("th.number", "if neutral"),
    ),
  );
  const row = (type, t, s) => {
    const [against, inFavour] = [parse(interim[t].negative.exact), parse(interim[t].positive.exact)];
    const influence = subtract(inFavour, against);
    return h(
      "tr",
      h("th.name", { scope: "row" }, typeName(type, t)),
      h("td.number", count(type.count)),
      hasWelfareWeights && h("td.number", brief(type.welfareWeight ?? "1")),
      opinions[s][t].probabilities.map((p) => h("td.number", { title: hint(p) }, brief(p), bar(approximate(p), "firstBest"))),
      h("td.number.apart", { title: hint(interim[t].negative.exact) }, percent(against)),
      hasNeutral && h("td.number", { title: hint(interim[t].neutral.exact) }, percent(parse(interim[t].neutral.exact))),
      h("td.number", { title: hint(interim[t].positive.exact) }, percent(inFavour)),
      h("td.number.apart", percent(influence), bar(toDouble(influence), "cardinal")),
      weightedRule && weight(weightedRule.weights[t]),
      weightedRule && hasNeutral && weight(weightedRule.neutralWeights[t]),
    );
  };
  const table = (s) =>
    scrolling("Table of types", h("table.types", head, h("tbody", types.map((type, t) => row(type, t, s)))));
  return card(
    {
      title: "Types and their influence",
      note:
        `Influence is how far an agent raises the chance of reform under ${rule} by reporting for rather than against. ` +
        (questions ? "The probabilities are one question’s; chances of reform and influence are means over the agenda. " : "") +
        (weightedRule
          ? `Weight is the agent’s vote in the best rule without anonymity, whose quota is ${number(parse(weightedRule.quota.exact), 4)}.` +
            (hasNeutral ? " There a neutral agent casts the weight beside it, and an opponent none." : "")
          : "Each question has its own best rule without anonymity, so no weights are shown."),
    },
    oneQuestionAtATime(environment, "Probabilities on", table),
  );
}
