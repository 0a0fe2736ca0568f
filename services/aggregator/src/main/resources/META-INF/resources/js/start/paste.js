// Cells pasted from a spreadsheet. The grid is laid out like the CSV format: row 0 holds the values, and columns 0 and
// 1 each type's name and count.

import { parse } from "../text/fraction.js";
import { grow } from "./draft.js";

const MOST_CELLS = 10_000;

/** The rows of cells in the text, or null if it is just one cell's worth. */
export function pastedRows(text) {
  const trimmed = text.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  if (!/[\t\n]/.test(trimmed)) {
    return null;
  }
  // A spreadsheet gives tabs. Commas part cells only under a CSV header, as they may be decimal commas.
  const separator = /^"?type"?([,;])/i.exec(trimmed)?.[1] ?? "\t";
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${separator}\\n]*))(${separator}|\\n)`, "gy");
  const rows = [[]];
  for (const [, quoted, plain, end] of `${trimmed}\n`.matchAll(cell)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end === "\n") {
      rows.push([]);
    }
  }
  return rows.slice(0, -1);
}

export function isTooLarge(rows) {
  return rows.length * rows.reduce((most, cells) => Math.max(most, cells.length), 0) > MOST_CELLS;
}

/** Writes the rows from the given cell on. A table with its own header replaces the whole grid. */
export function paste(draft, rows, row, column) {
  const hasHeader = rows.length > 1 && rows[0].length > 3 && rows[0].slice(0, 2).every((text) => !parse(text));
  if (hasHeader) {
    const isWhole = (text) => /^\d+$/.test(text);
    const areCounts = rows.slice(1).every((cells) => cells.slice(2).every(isWhole));
    Object.assign(draft, { values: [], types: [], cellsAre: areCounts ? "weights" : draft.cellsAre });
  }
  const [top, left] = hasHeader ? [0, 0] : [row, column];
  rows.forEach((cells, r) => cells.forEach((text, c) => write(draft, top + r, left + c, text)));
}

export function write(draft, row, column, text) {
  grow(draft, row, column - 1);
  if (column >= 2) {
    (row === 0 ? draft.values : draft.types[row - 1].cells)[column - 2] = text;
  } else if (row > 0) {
    draft.types[row - 1][column === 0 ? "name" : "count"] = text;
  }
}
