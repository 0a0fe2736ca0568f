// How the server read a survey: what each answer is worth, what was left out, and what it has doubts about.
// Everything here is shown as the server gave it, so that the reader checks the reading that will be solved.

import { brief, count } from "../text/format.js";
import { scrolling } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { notice } from "../ui/states.js";

/**
 * @typedef {{label: string, strength?: string, value: string, count: number, question?: string,
 *   reversed?: boolean}} Answer
 * @typedef {{column?: string, label: string, count: number, reason: string}} LeftOut
 * @typedef {{answers: Answer[], leftOut: LeftOut[]}} Coding
 */

/**
 * @param {Coding} coding
 * @param {string[]} doubts
 * @returns {HTMLElement}
 */
export function codingView({ answers, leftOut }, doubts) {
  return h(
    "div.stack",
    h("div.coding", answersTables(answers), leftOut.length > 0 && leftOutTable(leftOut)),
    h(
      "div.stack.tight",
      doubts.map((doubt) => notice("caution", "Note:", doubt)),
    ),
  );
}

/**
 * @param {Answer[]} answers
 * @returns {HTMLElement[]} a table for each question
 */
function answersTables(answers) {
  return [...new Set(answers.map(({ question }) => question))].map((question) => {
    const own = answers.filter((answer) => answer.question === question);
    const title = question === undefined ? "How the answers were read" : `How “${question}” was read`;
    return answersTable(own.some(({ reversed }) => reversed) ? `${title}, reversed` : title, own);
  });
}

/**
 * @param {string} title
 * @param {Answer[]} answers
 * @returns {HTMLElement}
 */
function answersTable(title, answers) {
  const hasStrengths = answers.some((answer) => answer.strength !== undefined);
  return titledTable(
    title,
    h("tr", h("th", "Answer"), hasStrengths && h("th", "Strength"), h("th.number", "Value"), h("th.number", "Count")),
    answers.map((answer) =>
      h(
        "tr",
        h("th", { scope: "row" }, labelText(answer.label)),
        hasStrengths && h("td", labelText(answer.strength ?? "")),
        h("td.number", { title: answer.value }, brief(answer.value)),
        h("td.number", count(answer.count)),
      ),
    ),
  );
}

/**
 * @param {LeftOut[]} leftOut
 * @returns {HTMLElement}
 */
function leftOutTable(leftOut) {
  return titledTable(
    "What was left out",
    h("tr", h("th", "Label"), h("th", "Column"), h("th.number", "Count"), h("th", "Why")),
    leftOut.map((rows) =>
      h(
        "tr",
        h("th", { scope: "row" }, labelText(rows.label)),
        h("td", rows.column),
        h("td.number", count(rows.count)),
        h("td", rows.reason),
      ),
    ),
  );
}

/**
 * @param {string} title
 * @param {HTMLElement} header
 * @param {HTMLElement[]} rows
 * @returns {HTMLElement}
 */
function titledTable(title, header, rows) {
  return h("div.stack.tight", h("h3", title), scrolling(title, h("table", h("thead", header), h("tbody", rows))));
}

/**
 * @param {string} label
 * @returns {string | HTMLElement}
 */
function labelText(label) {
  return label === "" ? h("span.note", "(empty)") : label;
}
