// What the page calls the API's figures.

import { gain, percent } from "./format.js";

export const LEVELS = [
  { key: "ordinal", name: "Ordinal", meaning: "best majority rule", dashes: [7, 4] },
  { key: "cardinal", name: "Cardinal", meaning: "best anonymous rule", dashes: "solid" },
  { key: "weighted", name: "Weighted", meaning: "best rule without anonymity", dashes: [9, 3, 2, 3] },
  { key: "firstBest", name: "First best", meaning: "if nobody could lie", dashes: [2, 3] },
];

export const AGENDA_LEVELS = [
  { ...LEVELS[0], meaning: "best majority rule" },
  { ...LEVELS[1], meaning: "best anonymous rule" },
  { key: "tailored", name: "Tailored", meaning: "a threshold for each question", colour: "edge" },
  { ...LEVELS[2], meaning: "unequal votes per question" },
  LEVELS[3],
];

export const RATIOS = {
  cardinalOverOrdinal: { name: "Gain over majority", format: gain },
  lossRecovered: { name: "Cost of anonymity won back", format: percent },
  ordinalOverWeighted: { name: "Ordinal as a share of weighted", format: percent },
  cardinalOverWeighted: { name: "Cardinal as a share of weighted", format: percent },
};

export const RATIO_OPTIONS = Object.entries(RATIOS).map(([key, { name }]) => [key, name]);

export function batchName(batch) {
  return batch.name || `Batch ${shortId(batch)}`;
}

/** An id that the server made up is cut to its first group of digits. */
export function shortId({ id }) {
  return id.replace(/^([\da-f]{8})(-[\da-f]{4}){3}-[\da-f]{12}$/, "$1");
}

export function typeName(type, t) {
  return type.name || `Type ${t + 1}`;
}
