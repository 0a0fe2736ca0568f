// Proved intervals for reading. No digit is shown that the interval leaves open.

import { number, percent } from "./format.js";
import { parse, scientific, shift } from "./fraction.js";

/** @typedef {import("./fraction.js").Fraction} Fraction */
/** @typedef {{lower: Fraction, upper: Fraction}} Interval both ends are included, and are equal for an exact number */
/** @typedef {{exact: string}} ExactFigure */

const LEAST_SHARED_DIGITS = 3;

/**
 * The interval of a number that a document gives either exactly or as a bracket.
 *
 * @param {ExactFigure | null | undefined} figure
 * @param {{lower: ExactFigure, upper: ExactFigure} | null} [bracket]
 * @returns {Interval | null} null if the document has neither
 */
export function intervalOf(figure, bracket) {
  const ends = figure ? { lower: figure, upper: figure } : bracket;
  const lower = ends && parse(ends.lower.exact);
  const upper = ends && parse(ends.upper.exact);
  return lower && upper ? { lower, upper } : null;
}

/**
 * The digits that both ends share once they are rounded, or "a to b" if those are too few.
 *
 * @param {Interval} interval
 * @param {number} digits the most to show
 */
export function intervalNumber(interval, digits = 6) {
  return shared(interval, digits, number);
}

/**
 * As {@link intervalNumber}, for a share.
 *
 * @param {Interval} interval
 * @param {number} digits the most to show
 */
export function intervalPercent(interval, digits = 3) {
  return shared(interval, digits, percent);
}

/**
 * @param {Interval} interval
 * @param {number} mostDigits
 * @param {(x: Fraction, digits: number) => string} format
 */
function shared({ lower, upper }, mostDigits, format) {
  for (let digits = mostDigits; digits >= Math.min(mostDigits, LEAST_SHARED_DIGITS); digits--) {
    if (format(lower, digits) === format(upper, digits)) {
      return format(lower, digits);
    }
  }
  return `${format(roundedDown(lower, mostDigits), mostDigits)} to ${format(roundedUp(upper, mostDigits), mostDigits)}`;
}

/**
 * The least number of so many significant digits that is no less than x.
 *
 * @param {Fraction} x
 * @param {number} digits
 * @returns {Fraction}
 */
export function roundedUp([a, b], digits) {
  const [c, d] = roundedDown([-a, b], digits);
  return [-c, d];
}

/**
 * @param {Fraction} x
 * @param {number} digits
 * @returns {Fraction}
 */
function roundedDown(x, digits) {
  const places = digits - 1 - scientific(x).exponent;
  const [a, b] = /** @type {Fraction} */ (shift(x, places));
  // The division of BigInts rounds toward 0.
  const floor = a / b - (a % b < 0n ? 1n : 0n);
  return /** @type {Fraction} */ (shift([floor, 1n], -places));
}
