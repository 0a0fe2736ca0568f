// Figures for reading. They are rounded here and nowhere else.

import { parse, scientific, shift, subtract, toDouble, typed } from "./fraction.js";

export const MISSING = "–";
export const NEGLIGIBLE = "less than 0.01%";

/** The least ratio that is a gain of 0.01%. It is also an edge of the API's histograms. */
export const NOTICEABLE_RATIO = 1.0001;

/** Whether a difference is not 0, but is less than 0.01% of its base in size. */
export function isNegligible([a, b], [c, d] = [1n, 1n]) {
  const size = (n) => (n < 0n ? -n : n);
  return a !== 0n && size(a) * d * 10_000n < size(c) * b;
}

export function isShort(exact) {
  return exact.length <= 24;
}

/** The tooltip of a rounded figure, which only a short fraction gets. */
export function hint(exact) {
  return isShort(exact) ? exact : undefined;
}

/**
 * @param {number | import("./fraction.js").Fraction | null | undefined} x
 * @param {number} leastDigits to pad with zeros to, so that a column lines up
 */
export function number(x, digits = 6, leastDigits = 1) {
  if (x === null || x === undefined) {
    return MISSING;
  }
  const { mantissa, exponent } = scientific(asFraction(x));
  const text =
    exponent >= -5 && exponent < 9
      ? Number(`${mantissa}e${exponent}`).toLocaleString("en", {
          minimumSignificantDigits: leastDigits,
          maximumSignificantDigits: Math.max(digits, exponent + 1),
        })
      : withExponent(mantissa, exponent, digits);
  return text.replaceAll("-", "−");
}

/** The least digits, from `least` on, at which no two different doubles among `xs` read alike. */
export function digitsApart(xs, least) {
  const distinct = [...new Set(xs)].filter(Number.isFinite);
  let digits = least;
  while (digits < 17 && new Set(distinct.map((x) => number(x, digits))).size < distinct.length) {
    digits++;
  }
  return digits;
}

function withExponent(mantissa, exponent, digits) {
  const [rounded, carry] = mantissa
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  return `${rounded}e${exponent + carry}`;
}

function asFraction(x) {
  return typeof x === "number" ? parse(String(x)) : x;
}

/** A share short of the whole is never rounded to 100%. */
export function percent(share, digits = 3) {
  if (share === null || share === undefined) {
    return MISSING;
  }
  const fraction = asFraction(share);
  if (isNegligible(fraction)) {
    return fraction[0] > 0n ? NEGLIGIBLE : "between −0.01% and 0%";
  }
  const text = number(shift(fraction, 2), digits);
  if (text.includes("e")) {
    return fraction[0] > 0n ? "over 999,999,999%" : "below −999,999,999%";
  }
  return text === "100" && fraction[0] < fraction[1] ? ">99.9%" : `${text}%`;
}

/** From this ratio on, a gain is easier read as a factor than as a percentage. */
const LARGE_RATIO = 10;

/** A ratio as the percentage by which it passes 1, or if it is large, as a factor. */
export function gain(ratio) {
  if (ratio === null || ratio === undefined) {
    return MISSING;
  }
  return ratio < LARGE_RATIO ? percent(subtract(asFraction(ratio), [1n, 1n])) : `×${number(ratio, 3)}`;
}

/** An exact number in full if it is short, and else rounded. */
export function brief(exact, longest = 10, digits = 4) {
  const text = typed(exact);
  return text.length <= longest ? text.replace("-", "−") : `≈${number(parse(exact), digits)}`;
}

/** Different exact numbers, each as {@link brief} gives it, but in more digits or in full if two would read alike. */
export function briefApart(exacts) {
  const digits = digitsApart(exacts.map(approximate), 4);
  const texts = exacts.map((exact) => brief(exact, 10, digits));
  return new Set(texts).size === exacts.length ? texts : exacts.map((exact) => brief(exact, Infinity));
}

/** As {@link brief}, but what falls just short of certain does not read as 1. */
export function probability(exact) {
  const text = brief(exact);
  if (text !== "≈1") {
    return text;
  }
  const gap = subtract([1n, 1n], parse(exact));
  const digits = 1 - scientific(gap).exponent;
  return digits <= 10 ? `≈${number(parse(exact), digits)}` : `≈1 − ${number(gap, 2)}`;
}

export function approximate(exact) {
  return toDouble(parse(exact));
}

export function count(n, one, many = `${one}s`) {
  const digits = n.toLocaleString("en");
  return one ? `${digits} ${n === 1 ? one : many}` : digits;
}

export function duration(seconds) {
  if (seconds < 10) {
    return `${Math.max(0.1, seconds).toFixed(1)} s`;
  }
  if (seconds < 90) {
    return `${Math.round(seconds)} s`;
  }
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export function moment(iso) {
  return new Date(iso).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
}
