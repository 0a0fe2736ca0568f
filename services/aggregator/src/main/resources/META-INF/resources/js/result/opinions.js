// A plain environment has its opinions in its types, and an agenda has them in each question. The cards that show or
// change opinions go through this file, so that they treat both alike.

import { questionName } from "../text/agenda.js";
import { field, select } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";

/**
 * @typedef {import("../text/agenda.js").Environment} Environment
 * @typedef {import("../text/agenda.js").Opinions} Opinions
 */

/**
 * @param {Environment} environment
 * @returns {Opinions[][]} for each question, each type's opinions. A plain environment has one question.
 */
export function opinionsOf({ types, questions }) {
  return questions?.map((question) => question.types) ?? [/** @type {Opinions[]} */ (/** @type {unknown} */ (types))];
}

/**
 * Copies an environment, with some fields of each type's opinions replaced.
 * @param {Environment} environment
 * @param {(s: number, t: number) => object} changes the new fields for question s and type t
 */
export function withOpinions(environment, changes) {
  /** @type {(types: object[], s: number) => object[]} */
  const changed = (types, s) => types.map((type, t) => ({ ...type, ...changes(s, t) }));
  const { questions } = environment;
  return questions
    ? { ...environment, questions: questions.map((question, s) => ({ ...question, types: changed(question.types, s) })) }
    : { ...environment, types: changed(environment.types, 0) };
}

/**
 * Shows one question at a time, with a list to choose it from. A plain environment gets no list.
 * @param {Environment} environment
 * @param {string} label of the list
 * @param {(s: number) => HTMLElement} show makes the content for question s
 * @returns {HTMLElement}
 */
export function oneQuestionAtATime({ questions }, label, show) {
  if (!questions) {
    return show(0);
  }
  const shown = h("div.stack", show(0));
  /** @type {[string, string][]} */
  const options = questions.map((question, s) => [String(s), questionName(question, s)]);
  const list = select(options, "0", () => fill(shown, show(Number(list.value))));
  return h("div.stack", h("div.row", field(label, list)), shown);
}
