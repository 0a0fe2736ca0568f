// The columns of a survey that are asked as questions, and which of them are worded the other way round.

import { scrolling } from "../ui/controls.js";
import { h } from "../ui/dom.js";

/**
 * @typedef {object} QuestionTicks
 * @property {HTMLElement} element
 * @property {() => number[]} asked gives the indexes of the ticked columns, from left to right
 * @property {() => number[]} reversed gives those of them that are marked as reversed
 * @property {(column: number) => void} askOnly ticks this column alone; -1 ticks none
 */

/**
 * @param {string[]} names the survey's columns
 * @param {() => void} onAsk is called when the reader ticks a question or takes a tick away
 * @returns {QuestionTicks}
 */
export function questionTicks(names, onAsk) {
  const rows = names.map((name) => ({ name, ask: checkbox(`Ask ${name}`), reverse: checkbox(`Reverse ${name}`) }));
  const columns = names.map((_, column) => column);

  /** Only a question that is asked can be reversed. */
  function update() {
    for (const { ask, reverse } of rows) {
      reverse.disabled = !ask.checked;
      reverse.checked &&= ask.checked;
    }
  }

  for (const { ask } of rows) {
    ask.addEventListener("change", () => {
      update();
      onAsk();
    });
  }
  update();
  const table = h(
    "table.labels",
    h("thead", h("tr", h("th", "Column"), h("th", "Ask"), h("th", "Reverse"))),
    h(
      "tbody",
      rows.map(({ name, ask, reverse }) => h("tr", h("th", { scope: "row" }, name), h("td", ask), h("td", reverse))),
    ),
  );
  const advice =
    "Tick several columns to get one standing rule for all of them. They share the values below. Reverse a question " +
    "on which agreeing means being against the reform.";
  return {
    element: h(
      "details",
      h("summary", "Ask several questions, or reverse one"),
      h("div.stack.tight", h("p.note", advice), scrolling("Questions", table)),
    ),
    asked: () => columns.filter((column) => rows[column]?.ask.checked),
    reversed: () => columns.filter((column) => rows[column]?.reverse.checked),
    askOnly(column) {
      rows.forEach(({ ask }, other) => (ask.checked = other === column));
      update();
    },
  };
}

/**
 * @param {string} label
 * @returns {HTMLInputElement}
 */
function checkbox(label) {
  return /** @type {HTMLInputElement} */ (h("input", { type: "checkbox", "aria-label": label }));
}
