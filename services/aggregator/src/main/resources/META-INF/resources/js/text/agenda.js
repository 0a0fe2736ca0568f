// The questions of an agenda, and what each of them loses under the standing rule.

import { parse, subtract } from "./fraction.js";

/**
 * @typedef {import("./fraction.js").Fraction} Fraction
 * @typedef {import("./interval.js").ExactFigure} ExactFigure
 * @typedef {{probabilities: string[], respondents?: number}} Opinions one type's, on one question
 * @typedef {{name?: string, count: number, welfareWeight?: string}} Seats one type's, on every question
 * @typedef {{name?: string, weight: string, types: Opinions[]}} Question
 * @typedef {{name?: string, values: string[], types: Seats[], questions?: Question[]}} Environment
 */

/**
 * @typedef {object} QuestionVerdict An entry of a verdict's `questions`.
 * @property {number} question its place in the agenda, from 0
 * @property {string} name
 * @property {number} ownThreshold
 * @property {ExactFigure} own
 * @property {ExactFigure} standing
 * @property {string} words
 */

/**
 * @typedef {object} QuestionLoss
 * @property {string} name
 * @property {Fraction} share its part of the agenda's weight
 * @property {number} threshold that of its own best majority rule
 * @property {Fraction} own its welfare under that rule
 * @property {Fraction} standing its welfare under the standing rule
 * @property {Fraction} loss the first less the second, which is negative where the standing rule does better
 * @property {string} words the server's for that loss
 */

/**
 * @param {{name?: string}} question
 * @param {number} s its place in the agenda, from 0
 */
export function questionName(question, s) {
  return question.name?.trim() || `Question ${s + 1}`;
}

/**
 * @param {QuestionVerdict[]} verdicts the greatest loss first
 * @param {{share: ExactFigure}[]} questions of the result, in the agenda's order
 * @returns {QuestionLoss[]} in the order of the verdicts
 */
export function lossesOf(verdicts, questions) {
  return verdicts.map(({ question, name, ownThreshold, own, standing, words }) => ({
    name,
    share: exactly(questions[question].share),
    threshold: ownThreshold,
    own: exactly(own),
    standing: exactly(standing),
    loss: /** @type {Fraction} */ (subtract(exactly(own), exactly(standing))),
    words,
  }));
}

/**
 * Orders fractions for `sort`, the greatest first.
 * @param {Fraction} x
 * @param {Fraction} y
 */
export function descending(x, y) {
  const [difference] = subtract(y, x);
  return Number(difference > 0n) - Number(difference < 0n);
}

/**
 * @param {ExactFigure} figure
 * @returns {Fraction}
 */
function exactly(figure) {
  return /** @type {Fraction} */ (parse(figure.exact));
}
