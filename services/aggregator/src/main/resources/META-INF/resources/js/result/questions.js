// How each question of an agenda fares under the standing rule, which is the one that the verdict recommends.

import { chartCard } from "../charts/chart.js";
import { lossBars } from "../charts/losses.js";
import { lossesOf } from "../text/agenda.js";
import { count, number, percent } from "../text/format.js";
import { button, scrolling } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { change } from "../ui/states.js";

/** @typedef {import("../text/agenda.js").QuestionLoss} QuestionLoss */

/** The table shows this many questions until the reader asks for all. */
const FIRST_ROWS = 10;

/**
 * @param {import("./adopted.js").Result} result
 * @param {{fileName: string}} place
 * @param {AbortSignal} signal
 */
export function questionsCard(result, { fileName }, signal) {
  const losses = lossesOf(result.verdict.questions ?? [], result.questions ?? []);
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
  chart.element.append(lossTable(losses), h("p", result.verdict.agenda));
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
    h("td.number", change(question.words)),
  );
}
