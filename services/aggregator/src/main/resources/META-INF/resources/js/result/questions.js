// The cards that only an agenda has: its standing rule, and how each question fares under it.

import { chartCard } from "../charts/chart.js";
import { lossBars } from "../charts/losses.js";
import { worstFirst } from "../text/agenda.js";
import { count, number, percent } from "../text/format.js";
import { button, card, scrolling } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { badge } from "../ui/states.js";

/**
 * @typedef {import("../text/agenda.js").QuestionLoss} QuestionLoss
 * @typedef {import("../text/fraction.js").Fraction} Fraction
 */

/**
 * @typedef {object} AgendaResult
 * @property {import("../text/agenda.js").QuestionResult[]} questions
 * @property {number} agents
 * @property {number} bestThreshold
 * @property {number[]} [votesNeeded]
 * @property {{count: number}} departures
 * @property {{majorityRule: string, agenda?: string, recommended: "majority" | "cardinal"}} verdict The standing rule is
 *   the one that this recommends, which is the majority rule also where another gains a negligible amount.
 */

/** The table shows this many questions until the reader asks for all. */
const FIRST_ROWS = 10;

/** @param {AgendaResult} result */
export function standingRuleCard({ questions, departures, verdict }) {
  const rule =
    verdict.recommended === "majority"
      ? `On every question, ${verdict.majorityRule}.`
      : `On every question, ${verdict.majorityRule}, except at ${count(departures.count, "tally", "tallies")}. ` +
        "“Where the rule departs from majority” has the exceptions.";
  const note =
    `One rule decides the whole agenda of ${count(questions.length, "question")}. ` +
    "Welfare, payoffs and chances on this page are means over the questions, by their weights.";
  return card({ title: "The standing rule", note, actions: undefined }, h("p.lead", rule), h("p", verdict.agenda));
}

/**
 * @param {AgendaResult} result
 * @param {{fileName: string}} place
 * @param {AbortSignal} signal
 */
export function questionsCard(result, { fileName }, signal) {
  const losses = worstFirst(result.questions, result.verdict.recommended === "majority");
  const note = [
    "What the standing rule loses on each question, against that question’s own best majority rule.",
    `The dashed line is the best threshold for the whole agenda, ${count(result.bestThreshold)}.`,
    result.votesNeeded && "Thresholds are those when nobody abstains.",
    losses.some(({ share }) => share[0] === 0n) &&
      "A question of weight 0 counts for no welfare, but nobody gains by lying on it either.",
  ];
  const chart = chartCard({
    title: "Question by question",
    note: note.filter(Boolean).join(" "),
    fileName: `${fileName}-questions`,
    controls: undefined,
    isTall: true,
    signal,
  });
  chart.element.append(lossTable(losses));
  chart.draw(lossBars(losses, result));
  return chart.element;
}

/** @param {QuestionLoss[]} losses */
function lossTable(losses) {
  const body = h("tbody", losses.slice(0, FIRST_ROWS).map(row));
  const titles = ["Weight", "Own best threshold", "Own welfare", "Under the standing rule", "Difference"];
  const head = h(
    "tr",
    h("th", "Question"),
    titles.map((title) => h("th.number", title)),
  );
  const table = scrolling("Table of questions", h("table.questions", h("thead", head), body));
  const showAll = () => {
    fill(body, losses.map(row));
    more.remove();
    table.focus({ preventScroll: true });
  };
  const more = h("div.row", button(`Show all ${count(losses.length, "question")}`, showAll));
  return h("div.stack", table, losses.length > FIRST_ROWS && more);
}

/** @param {QuestionLoss} question */
function row(question) {
  return h(
    "tr",
    h("th.name", { scope: "row" }, question.name),
    h("td.number", percent(question.share)),
    h("td.number", count(question.threshold)),
    h("td.number", number(question.own, 4)),
    h("td.number", number(question.standing, 4)),
    h("td.number", difference(question)),
  );
}

/** @param {QuestionLoss} question */
function difference({ own, loss: [a, b] }) {
  if (a === 0n) {
    return badge("", "the same");
  }
  /** @type {Fraction} */
  const size = [a < 0n ? -a : a, b];
  const share = own[0] > 0n ? ` (${percent([size[0] * own[1], size[1] * own[0]])})` : "";
  return a > 0n ? badge("danger", `loses ${number(size, 3)}${share}`) : badge("good", `gains ${number(size, 3)}${share}`);
}
