// Exact numbers, which may be far outside the range of a double. They are pairs of BigInts, and are not reduced.

/** @typedef {[bigint, bigint]} Fraction a numerator and a positive denominator */

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,4}))?$/i;
const SHORT_DECIMALS = 12;

/** @returns {Fraction | null} for "0.1", "1/10" or "1e-9"; null for what is not a number */
export function parse(text) {
  const [top, bottom = [1n, 1n], ...rest] = text.split("/").map(parseDecimal);
  return top && bottom && bottom[0] !== 0n && rest.length === 0 ? divide(top, bottom) : null;
}

function parseDecimal(text) {
  const match = DECIMAL.exec(text.trim().replace("−", "-"));
  if (!match) {
    return null;
  }
  const [, sign, whole, decimals, exponent = "0"] = match;
  return shift([BigInt(sign + whole + decimals), 1n], Number(exponent) - decimals.length);
}

export function add([a, b], [c, d]) {
  return b === d ? [a + c, b] : [a * d + c * b, b * d];
}

export function subtract(x, [c, d]) {
  return add(x, [-c, d]);
}

export function divide([a, b], [c, d]) {
  return c < 0n ? [-a * d, -b * c] : [a * d, b * c];
}

/** x times 10 to the given power. */
export function shift([a, b], power) {
  const scale = 10n ** BigInt(Math.abs(power));
  return power < 0 ? [a, b * scale] : [a * scale, b];
}

/** x as mantissa × 10^exponent, with the mantissa's size from 1 to 10 unless x is 0. */
export function scientific(x) {
  if (x[0] === 0n) {
    return { mantissa: 0, exponent: 0 };
  }
  const estimate = Math.round((x[0].toString(16).length - x[1].toString(16).length) * Math.log10(16));
  const [a, b] = shift(x, 22 - estimate);
  const [mantissa, exponent] = Number(a / b)
    .toExponential()
    .split("e")
    .map(Number);
  return { mantissa, exponent: exponent + estimate - 22 };
}

export function toDouble(x) {
  const { mantissa, exponent } = scientific(x);
  return Number(`${mantissa}e${exponent}`);
}

/** The same number as a person would type it: "499/1000" is "0.499", and "1/3" stays. */
export function typed(exact) {
  const [a, b] = shift(parse(exact), SHORT_DECIMALS);
  if (!exact.includes("/") || a % b !== 0n) {
    return exact;
  }
  const digits = String((a < 0n ? -a : a) / b).padStart(SHORT_DECIMALS + 1, "0");
  const decimal = `${digits.slice(0, -SHORT_DECIMALS)}.${digits.slice(-SHORT_DECIMALS)}`.replace(/\.?0*$/, "");
  return a < 0n ? `-${decimal}` : decimal;
}
