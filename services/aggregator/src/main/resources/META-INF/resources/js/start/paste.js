// Cells pasted from a spreadsheet, which the server reads as it reads any table. The grid is laid out like one: row 0
// holds the values, and columns 0 and 1 each type's name and count.

import { post } from "../server/api.js";
import { withNotes } from "../text/notes.js";
import { draftOf, grow } from "./draft.js";

export function isSeveralCells(text) {
  return /[\t\r\n]/.test(text.replace(/[\r\n]+$/, ""));
}

/**
 * Writes the cells from the given one on. A table with its own header replaces the whole grid.
 * What the server says of the rows that it left out then replaces the draft's notes.
 */
export async function paste(draft, text, row, column) {
  const { environment, weights, rows, warnings } = await post("tables/paste", text);
  if (environment) {
    const { name, timeLimit, gap, bracketLevels } = draft;
    const pasted = draftOf(withNotes(environment, warnings), weights);
    Object.assign(draft, pasted, { name: environment.name ?? name, timeLimit, gap, bracketLevels });
  } else if (typeof column === "string") {
    draft.types.slice(row - 1, row - 1 + rows.length).forEach((type, r) => (type[column] = numberIn(rows[r][0])));
  } else {
    const isWhole = holdsValues(rows[0] ?? []);
    if (isWhole) {
      const areCounts = rows.slice(1).every((cells) => cells.slice(2).every((cell) => /^\d+$/.test(numberIn(cell))));
      Object.assign(draft, { values: [], types: [], cellsAre: areCounts ? "weights" : draft.cellsAre });
    }
    const [top, left] = isWhole ? [0, 0] : [row, column];
    rows.forEach((cells, r) =>
      cells.forEach((cell, c) => write(draft, top + r, left + c, left + c === 0 ? cell.text : numberIn(cell))),
    );
  }
}

/** Whether this is the grid's own top row: two labels of any kind, and then values. No weight is negative. */
function holdsValues([name, count, ...values]) {
  return values.some((cell) => cell.number?.startsWith("-")) && !name.number && !count.number;
}

function numberIn(cell) {
  return cell?.number ?? cell?.text ?? "";
}

export function write(draft, row, column, text) {
  grow(draft, row, column - 1);
  if (column >= 2) {
    (row === 0 ? draft.values : draft.types[row - 1].cells)[column - 2] = text;
  } else if (row > 0) {
    draft.types[row - 1][column === 0 ? "name" : "count"] = text;
  }
}
