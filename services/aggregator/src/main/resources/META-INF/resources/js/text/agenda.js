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
 * @typedef {object} QuestionResult An entry of a result's `questions`.
 * @property {string} [name]
 * @property {ExactFigure} share
 * @property {number} bestThreshold
 * @property {{ordinal: ExactFigure, standing: ExactFigure, standingMajority: ExactFigure}} welfare
 */

/**
 * @typedef {object} QuestionLoss
 * @property {string} name
 * @property {Fraction} share its part of the agenda's weight
 * @property {number} threshold that of its own best majority rule
 * @property {Fraction} own its welfare under that rule
 * @property {Fraction} standing its welfare under the standing rule
 * @property {Fraction} loss the first less the second, which is negative where the standing rule does better
 */

/**
 * @param {{name?: string}} question
 * @param {number} s its place in the agenda, from 0
 */
export function questionName(question, s) {
  return question.name?.trim() || `Question ${s + 1}`;
}

/**
 * @param {QuestionResult[]} questions
 * @param {boolean} underTheMajority whether the standing rule is the best majority rule, and not the result's own
 * @returns {QuestionLoss[]} the greatest loss first
 */
export function worstFirst(questions, underTheMajority) {
  const losses = questions.map((question, s) => {
    const own = exactly(question.welfare.ordinal);
    const standing = exactly(underTheMajority ? question.welfare.standingMajority : question.welfare.standing);
    return {
      name: questionName(question, s),
      share: exactly(question.share),
      threshold: question.bestThreshold,
      own,
      standing,
      loss: /** @type {Fraction} */ (subtract(own, standing)),
    };
  });
  return losses.sort((one, other) => descending(one.loss, other.loss));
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
