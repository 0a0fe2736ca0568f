// What the page does with a survey's numeric codes whose value was left blank. A value that is sent for a code tells
// the server that the reader means it, and turns off its check for missing codes. So a doubtful code is asked about.

import { parse, subtract } from "../text/fraction.js";

/**
 * @typedef {import("./labels.js").Label} Label
 * @typedef {import("./labels.js").LabelRow} LabelRow
 */

/**
 * @param {Label} label an answer that is a number, and was neither given a value nor left out
 * @param {boolean} hasScale whether the valid codes were given, which settles every other code
 * @returns {string | null} what the reader must decide first, if anything
 */
export function answerRequest(label, hasScale) {
  return label.isMissingCode && !hasScale
    ? `“${label.label}” looks like a code for a missing answer. Give the scale, leave it out, or give it a value.`
    : null;
}

/**
 * @param {Label} label a strength that is a number, and was neither given a factor nor left out
 * @returns {string | null} what the reader must decide first, if anything
 */
export function strengthRequest(label) {
  const number = parse(label.label);
  return label.isMissingCode || (number !== null && number[0] < 0n)
    ? `The strength “${label.label}” looks like a code for a missing one. Leave it out, or give it a factor.`
    : null;
}

/**
 * The server applies an answer's value to a strength with the same code, unless that strength has a factor of its own.
 * @param {Label} strength
 * @param {LabelRow[]} answers
 * @returns {boolean} whether the strength must be sent as its own number in order to keep it
 */
export function sharesValuedCode(strength, answers) {
  const code = parse(strength.label);
  return answers.some(({ label, input, skip }) => {
    const other = parse(label.label);
    const hasValue = !skip.checked && input.value.trim() !== "";
    return hasValue && code !== null && other !== null && subtract(code, other)[0] === 0n;
  });
}
