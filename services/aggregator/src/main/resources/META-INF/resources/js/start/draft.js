// An environment as it is being typed. Every number stays the text that was typed, for the server to read exactly.

import { add, parse, typed } from "../text/fraction.js";

/**
 * @typedef {object} Draft
 * @property {string} name
 * @property {string[]} values
 * @property {{name: string, count: string, cells: string[], welfareWeight: string, respondents: string}[]} types
 * @property {"probabilities" | "weights"} cellsAre
 * @property {boolean} hasWelfareWeights
 * @property {boolean} hasRespondents
 * @property {string[]} restrictions
 * @property {string[]} notes
 * @property {string} timeLimit
 * @property {string} gap
 * @property {boolean} bracketLevels
 */

/** The options that narrow the rules, by their names in an environment. */
export const RESTRICTIONS = {
  respectUnanimity: "Respect unanimity: reform when some are for it and none against, and never in the mirror case",
  harmNoType: "Harm no type: leave every type at least as well off as the best majority rule does",
  monotone: "Be monotone: a vote that moves towards the reform never lowers its chance",
};

const KEY = "anonvote.draft";

/** @returns {Draft} */
export function blankDraft() {
  const draft = draftOf({ values: [], types: [] });
  grow(draft, 2, 4);
  return draft;
}

/**
 * @param {string[][]} [weights] each type's, to show in place of its probabilities
 * @returns {Draft} for an environment whose numbers are strings
 */
export function draftOf({ name = "", values, types, notes = [], ...options }, weights) {
  const sumsToOne = (cells) => cells.map(parse).reduce(add).reduce((top, bottom) => top === bottom);
  return {
    name,
    values: values.map(typed),
    types: types.map((type, t) => ({
      name: type.name ?? "",
      count: String(type.count),
      cells: (weights?.[t] ?? type.probabilities).map(typed),
      welfareWeight: typed(type.welfareWeight ?? "1"),
      respondents: String(type.respondents ?? ""),
    })),
    cellsAre: !weights || weights.every(sumsToOne) ? "probabilities" : "weights",
    hasWelfareWeights: types.some((type) => type.welfareWeight),
    hasRespondents: types.some((type) => type.respondents),
    restrictions: Object.keys(RESTRICTIONS).filter((key) => options[key]),
    notes,
    timeLimit: "",
    gap: "",
    bracketLevels: false,
  };
}

export function keptDraft() {
  return { ...blankDraft(), ...JSON.parse(sessionStorage.getItem(KEY)) };
}

export function keepDraft(draft) {
  sessionStorage.setItem(KEY, JSON.stringify(draft));
}

/** Adds blank rows and columns until there are at least so many. */
export function grow(draft, types, values) {
  const pad = (cells) => cells.push(...Array(Math.max(0, values - cells.length)).fill(""));
  while (draft.types.length < types) {
    draft.types.push({ name: "", count: "1", cells: draft.values.map(() => ""), welfareWeight: "1", respondents: "" });
  }
  [draft.values, ...draft.types.map((type) => type.cells)].forEach(pad);
}

export function removeValue(draft, v) {
  [draft.values, ...draft.types.map((type) => type.cells)].forEach((cells) => cells.splice(v, 1));
}

/** Removes the rows and columns that were left blank, so that the server's places are those of the grid. */
export function dropBlanks(draft) {
  const isBlank = (texts) => texts.every((text) => text.trim() === "");
  const used = draft.types.filter((type) => !isBlank([type.name, ...type.cells]));
  if (used.length > 0) {
    draft.types = used;
    for (let v = draft.values.length - 1; v >= 0 && draft.values.length > 2; v--) {
      if (isBlank([draft.values[v], ...used.map((type) => type.cells[v])])) {
        removeValue(draft, v);
      }
    }
  }
}

export function toEnvironment(draft) {
  return {
    name: draft.name.trim() || undefined,
    values: draft.values,
    types: draft.types.map((type) => ({
      name: type.name.trim() || undefined,
      count: type.count,
      [draft.cellsAre]: type.cells,
      welfareWeight: draft.hasWelfareWeights ? type.welfareWeight : undefined,
      respondents: (draft.hasRespondents && type.respondents?.trim()) || undefined,
    })),
    ...Object.fromEntries(draft.restrictions.map((key) => [key, true])),
    notes: draft.notes.length > 0 ? draft.notes : undefined,
  };
}
