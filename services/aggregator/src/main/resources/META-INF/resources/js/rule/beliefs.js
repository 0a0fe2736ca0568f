import { hasUnadoptedRule, majorityRuleOf } from "../result/adopted.js";
import { oneQuestionAtATime, opinionsOf, withOpinions } from "../result/opinions.js";
import { brief } from "../text/format.js";
import { typed } from "../text/fraction.js";
import { typeName } from "../text/terms.js";
import { card, scrolling } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { judging, numberInput } from "./judging.js";

/** Keeps the rule to adopt, and judges it under other probabilities. */
export function beliefsCard(result, { path }) {
  const { environment, verdict } = result;
  // The result's own route would judge the result's own rule, so another rule to adopt is sent along.
  const rule = hasUnadoptedRule(result) ? majorityRuleOf(result) : undefined;
  const route = rule ? "evaluate" : `${path}/evaluate`;
  const { values, types, questions } = environment;
  const inputs = opinionsOf(environment).map((opinions, s) =>
    types.map((type, t) =>
      opinions[t].probabilities.map((p, v) =>
        numberInput(
          `environment.${questions ? `questions[${s}].` : ""}types[${t}].weights[${v}]`,
          typed(p),
          `True chance of ${brief(values[v])} for ${typeName(type, t)}`,
        ),
      ),
    ),
  );
  const request = () => ({
    rule,
    environment: withOpinions(environment, (s, t) => ({
      probabilities: undefined,
      weights: inputs[s][t].map((input) => input.value),
    })),
  });
  const table = (s) =>
    h(
      "table.entry",
      h(
        "thead",
        h(
          "tr",
          h("th", "Type"),
          values.map((value) => h("th.number", { title: value }, brief(value))),
        ),
      ),
      h(
        "tbody",
        types.map((type, t) =>
          h(
            "tr",
            h("th.name", { scope: "row" }, typeName(type, t)),
            inputs[s][t].map((input) => h("td.number", input)),
          ),
        ),
      ),
    );
  return card(
    {
      title: "If the beliefs are wrong",
      note:
        "Keep the rule to adopt, and change how likely each value really is. Each row is rescaled to sum to 1." +
        (questions ? " Change as many questions as you like: the rule is judged on the whole agenda." : ""),
    },
    judging(
      { route, action: "Try these beliefs", request, restrictions: verdict.restrictions },
      oneQuestionAtATime(environment, "True chances on", (s) => scrolling("True chances", table(s))),
    ).elements,
  );
}
