import { brief } from "../text/format.js";
import { typed } from "../text/fraction.js";
import { typeName } from "../text/terms.js";
import { card, scrolling } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { judging, numberInput } from "./judging.js";

/** Keeps the result's rule, and judges it under other probabilities. */
export function beliefsCard({ environment, verdict }, { path }) {
  const { values, types } = environment;
  const inputs = types.map((type, t) =>
    type.probabilities.map((p, v) =>
      numberInput(
        `environment.types[${t}].weights[${v}]`,
        typed(p),
        `True chance of ${brief(values[v])} for ${typeName(type, t)}`,
      ),
    ),
  );
  const request = () => ({
    environment: {
      ...environment,
      types: types.map((type, t) => ({
        ...type,
        probabilities: undefined,
        weights: inputs[t].map((input) => input.value),
      })),
    },
  });
  const table = h(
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
          inputs[t].map((input) => h("td.number", input)),
        ),
      ),
    ),
  );
  return card(
    {
      title: "If the beliefs are wrong",
      note: "Keep this result’s rule, and change how likely each value really is. Each row is rescaled to sum to 1.",
    },
    judging(
      { path, action: "Try these beliefs", request, restrictions: verdict.restrictions },
      scrolling("True chances", table),
    ).elements,
  );
}
