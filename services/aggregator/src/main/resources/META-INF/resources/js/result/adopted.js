// The rule to adopt. The server's verdict decides which that is: the result's own rule, or the best majority rule where
// the result's own gains less than 0.01% over it.

import { apiUrl } from "../server/api.js";
import { download } from "../server/download.js";
import { count } from "../text/format.js";
import { button, card } from "../ui/controls.js";
import { h } from "../ui/dom.js";

/**
 * @typedef {object} Verdict The document of a result's `verdict` route.
 * @property {"majority" | "cardinal"} recommended
 * @property {string} majorityRule
 * @property {string} [agenda]
 * @property {import("../text/agenda.js").QuestionVerdict[]} [questions]
 */

/**
 * @typedef {object} Solved The fields of a result that the typed files read, with its verdict beside them.
 * @property {Verdict} verdict
 * @property {"optimal" | "bounded"} status
 * @property {import("../text/agenda.js").Environment} environment
 * @property {number} agents
 * @property {number} bestThreshold
 * @property {number[]} [votesNeeded]
 * @property {{count: number, likeliest: {tally: number[]}[]}} departures
 * @property {{share: import("../text/interval.js").ExactFigure}[]} [questions]
 */

/**
 * @typedef {"welfare" | "thresholds" | "brackets" | "payoffs" | "interim" | "weightedRule" | "certificate"} Passed
 *   The fields that are only passed on to the cards.
 * @typedef {Solved & Record<Passed, unknown> & {questions: Solved["questions"]}} Result
 * @typedef {{path: string, fileName: string}} Place A result's path in the API, and the stem of its downloads' names.
 */

/**
 * Whether the result's own rule differs from the one to adopt. No card may then pass it off as the recommendation.
 * @param {Pick<Solved, "verdict" | "departures">} result
 */
export function hasUnadoptedRule({ verdict, departures }) {
  return verdict.recommended === "majority" && departures.count > 0;
}

/**
 * The best majority rule in the form that `evaluate` takes.
 * @param {Pick<Solved, "bestThreshold" | "votesNeeded">} result
 */
export function majorityRuleOf({ bestThreshold, votesNeeded }) {
  return votesNeeded ? { votesNeeded } : { threshold: bestThreshold };
}

/**
 * @param {Result} result
 * @param {Place} place
 */
export function adoptedRuleCard(result, place) {
  const { verdict, departures, questions } = result;
  const exceptions =
    verdict.recommended === "cardinal" ? `, except at the ${count(departures.count, "tally", "tallies")} where it departs from majority` : "";
  const rule = `${questions ? "On every question" : "In full"}, ${verdict.majorityRule}${exceptions}.`;
  const note =
    questions &&
    `One rule decides the whole agenda of ${count(questions.length, "question")}. ` +
      "Welfare, payoffs and chances on this page are means over the questions, by their weights.";
  return card(
    { title: questions ? "The standing rule" : "The rule to adopt", note, actions: undefined },
    h("p", rule),
    verdict.agenda && h("p", verdict.agenda),
    !hasUnadoptedRule(result) && tableButton("Download the whole rule as CSV", place),
  );
}

/**
 * Downloads what the result's own rule does at every tally.
 * @param {string} text
 * @param {Place} place
 */
export function tableButton(text, { path, fileName }) {
  const save = () => download(apiUrl(`${path}/table`, { format: "csv" }), `${fileName}-rule.csv`);
  return h("div.row", button(text, save));
}
