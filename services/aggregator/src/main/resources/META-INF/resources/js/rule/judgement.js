import { descending, questionName } from "../text/agenda.js";
import { brief, count, hint, isNegligible, MISSING, NEGLIGIBLE } from "../text/format.js";
import { divide, parse, subtract, toDouble } from "../text/fraction.js";
import { intervalNumber, intervalOf, intervalPercent } from "../text/interval.js";
import { LEVELS, typeName } from "../text/terms.js";
import { bar, exactFraction, scrolling } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { notice } from "../ui/states.js";

const INDICES = [
  ["penrose", "Penrose"],
  ["banzhaf", "Banzhaf"],
  ["shapleyShubik", "Shapley-Shubik"],
];

const MOST_LIES_OF_AN_AGENDA = 30;

/** The answer of `evaluate`: its verdict, the rule among the four levels, and what it does for each type. */
export function judgement(answer, restrictions) {
  const { verdict, incentiveCompatible, reformProbability, brackets, warnings = [] } = answer;
  const { questions } = answer.environment;
  const chance = intervalOf(reformProbability, brackets?.reformProbability);
  return [
    h(
      "div.stack.tight",
      h("p.lead", verdict.lead),
      verdict.resolved && h("p", verdict.resolved),
      h(
        "p",
        `${verdict.detail} The chance of reform is ${intervalPercent(chance)}. `,
        incentiveCompatible && verdict.incentives,
      ),
      questions && h("p.note", `These figures are means over the agenda’s ${count(questions.length, "question")}.`),
      verdict.precision && h("p.note", verdict.precision),
    ),
    [!incentiveCompatible && verdict.incentives, verdict.unanimity, ...warnings].map(
      (text) => text && notice("caution", null, text),
    ),
    standing(answer, restrictions),
    byType(answer),
    !incentiveCompatible && (questions ? liesByQuestion(answer) : lies(answer)),
  ];
}

function standing({ welfare, levels, reaches, believedMajority, brackets }, restrictions) {
  const own = intervalOf(welfare, brackets?.welfare);
  const rows = [
    { name: believedMajority ? "The solved rule" : "Your rule", colour: "ink", amount: own },
    believedMajority && {
      name: "Its majority rule",
      meaning: "best on the result’s beliefs",
      colour: "edge",
      amount: intervalOf(believedMajority.welfare),
    },
    ...LEVELS.map(({ key, name, meaning }) => ({
      name,
      meaning: meaning + (key === "cardinal" ? restrictions : ""),
      colour: key,
      amount: intervalOf(levels[key], brackets?.levels[key]),
      reached: intervalOf(reaches[key], brackets?.reaches[key]),
    })),
  ].filter(Boolean);
  const amounts = rows.map(({ amount }) => amount?.lower);
  const top = amounts.reduce((most, each) => (each && subtract(each, most)[0] > 0n ? each : most));
  return h(
    "div.stack.levels",
    rows.map(({ name, meaning, colour, amount, reached }, i) =>
      h(
        "div.stack.level",
        h(
          "div.row.apart",
          h("h3", name, " ", h("small", meaning, reached?.lower[0] >= 0n && ` · ${intervalPercent(reached)} reached`)),
          amount ? h("strong", intervalNumber(amount)) : h("span.note", "not worked out"),
        ),
        amounts[i] && bar(top[0] > 0n ? toDouble(divide(amounts[i], top)) : 0, colour),
        i === 0 && welfare && exactFraction(welfare.exact, "the exact welfare of this rule"),
      ),
    ),
  );
}

function byType({ environment: { types }, payoffs, bestMajority, power, brackets }) {
  const heads = [
    "Payoff",
    "Under the best majority rule",
    "Difference",
    ...(power ? INDICES.map(([, name]) => name) : []),
  ];
  const rows = types.map((type, t) => {
    const { lower, upper } = intervalOf(payoffs[t], brackets?.payoffs?.[t]);
    const majority = parse(bestMajority.payoffs[t].exact);
    const difference = { lower: subtract(lower, majority), upper: subtract(upper, majority) };
    return [
      typeName(type, t),
      figure(payoffs[t], brackets?.payoffs?.[t]),
      figure(bestMajority.payoffs[t]),
      isNegligible(difference.lower, majority) && isNegligible(difference.upper, majority)
        ? h("td.number", NEGLIGIBLE)
        : h("td.number", difference.lower[0] > 0n && "+", intervalNumber(difference, 4)),
      power && INDICES.map(([key]) => figure(power[t][key], brackets?.power?.[t][key])),
    ];
  });
  return table("One agent of each type", heads, rows);
}

function lies({ environment: { types }, lies }) {
  const rows = lies.map(({ type, value, report, gain }) => [
    typeName(types[type], type),
    h("td.number", brief(value)),
    h("td.number", brief(report)),
    lieGain(gain, value),
  ]);
  return table("Who would lie", ["True value", "Best lie", "Gain"], rows);
}

function liesByQuestion({ environment: { types, questions }, lies }) {
  const rows = lies
    .map((lie) => ({ ...lie, amount: parse(lie.gain.exact) }))
    .sort((one, other) => descending(one.amount, other.amount))
    .slice(0, MOST_LIES_OF_AN_AGENDA)
    .map(({ question, type, value, report, gain }) => [
      `${typeName(types[type], type)}, on ${questionName(questions[question], question)}`,
      h("td.number", brief(value)),
      h("td.number", brief(report)),
      lieGain(gain, value),
    ]);
  return [
    table("Who would lie", ["True value", "Best lie", "Gain"], rows),
    rows.length < lies.length && h("p.note", `These are the ${rows.length} most profitable of ${count(lies.length, "lie")}.`),
  ];
}

function lieGain(gain, value) {
  return isNegligible(parse(gain.exact), parse(value)) ? h("td.number", `${NEGLIGIBLE} of its value`) : figure(gain);
}

function figure(quantity, bracket) {
  const interval = intervalOf(quantity, bracket);
  const title = quantity ? hint(quantity.exact) : bracket && `From ${bracket.lower.value} to ${bracket.upper.value}`;
  return h("td.number", { title }, interval ? intervalNumber(interval, 4) : MISSING);
}

function table(title, heads, rows) {
  return scrolling(
    title,
    h(
      "table",
      h(
        "thead",
        h(
          "tr",
          h("th", title),
          heads.map((head) => h("th.number", head)),
        ),
      ),
      h(
        "tbody",
        rows.map(([name, ...cells]) => h("tr", h("th.name", { scope: "row" }, name), cells)),
      ),
    ),
  );
}
