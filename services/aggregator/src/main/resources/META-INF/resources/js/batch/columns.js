import { count, digitsApart, gain, MISSING, NEGLIGIBLE, NOTICEABLE_RATIO, number, percent } from "../text/format.js";
import { LEVELS } from "../text/terms.js";
import { paths } from "../ui/address.js";
import { h } from "../ui/dom.js";
import { badge } from "../ui/states.js";

/**
 * @typedef {object} Column
 * @property {string} title
 * @property {string} [field] the API's name for it, if results can be sorted and bounded by it
 * @property {string} kind the class of its cells
 * @property {(row: object, rows: object[]) => Node | string} cell given the rows that are shown with it
 */

/** @returns {Column[]} */
export function columnsOf(batch) {
  const figure = (title, field, cell) => ({ title, field, kind: "number", cell });
  const link = (row, text) => h("a", { href: paths.result(batch.id, row.index) }, text);
  return [
    { title: "Result", field: "index", kind: "", cell: (row) => link(row, String(row.index)) },
    batch.kind === "environments" && {
      title: "Name",
      kind: "name",
      cell: (row) => (row.name ? link(row, row.name) : MISSING),
    },
    ...batch.parameters.map(({ name }) =>
      figure(name, `parameters.${name}`, (row, rows) => {
        const value = ({ parameters }) => parameters?.[name]?.value;
        return number(value(row), digitsApart(rows.map(value), 6));
      }),
    ),
    figure("Agents", "agents", (row) => (row.agents ? count(row.agents) : MISSING)),
    figure("Gain", "cardinalOverOrdinal", (row) =>
      gainsLittle(row) ? NEGLIGIBLE : gain(row.ratios?.cardinalOverOrdinal?.value),
    ),
    ...LEVELS.map(({ key, name }) => figure(name, key, (row) => number(row.welfare?.[key]?.value, 6, 6))),
    figure("Won back", "lossRecovered", (row) => percent(row.ratios?.lossRecovered?.value)),
    { title: "Outcome", kind: "outcome", cell: outcome },
  ].filter(Boolean);
}

/** A gain can be too small for a double to show, so the ratio alone does not tell it from none. */
function gainsLittle(row) {
  return row.cardinalBeatsOrdinal && (row.ratios?.cardinalOverOrdinal?.value ?? Infinity) < NOTICEABLE_RATIO;
}

function outcome(row) {
  if (row.status === "failed") {
    return h("div", badge("danger", "Failed"), h("p.note.name", row.reason));
  }
  if (row.status !== "optimal") {
    return badge("caution", "Bounded");
  }
  const restrictions = Object.keys(row.restrictions);
  return h(
    "div",
    row.cardinalBeatsOrdinal && !gainsLittle(row)
      ? badge("good", row.overridesUnanimity ? "Gains, overrides unanimity" : "Gains")
      : badge("", gainsLittle(row) ? "Majority is almost optimal" : "Majority is optimal"),
    restrictions.length > 0 && h("p.note", `under ${restrictions.join(", ")}`),
  );
}
