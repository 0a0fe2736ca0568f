import { NOTICEABLE_RATIO } from "../text/format.js";
import { add, parse, shift } from "../text/fraction.js";
import { remember } from "../ui/address.js";
import { field, select } from "../ui/controls.js";
import { h } from "../ui/dom.js";

const SHOWN = [
  ["", "All results", {}],
  ["noticeable", "A gain of 0.01% or more", { gain: true, "min.cardinalOverOrdinal": NOTICEABLE_RATIO }],
  ["gain", "Any gain, however small", { gain: true }],
  ["no-gain", "Majority is optimal", { gain: false }],
  ["bounded", "Bounded", { status: "bounded" }],
  ["failed", "Failed", { status: "failed" }],
];

/** The table shows these as percentages, so bounds are typed as such. Each is the ratio that 0% stands for. */
const PERCENT_FROM = { cardinalOverOrdinal: 1n, lossRecovered: 0n };
const TYPING_MILLIS = 300;

/** @returns {{element: HTMLElement, query: () => object}} the fields above the table, and the API's query for them */
export function filterBar(columns, address, onChange) {
  let timer;
  const text = (key, kind) =>
    h(`input.${kind}`, {
      value: address.get(key),
      oninput() {
        clearTimeout(timer);
        timer = setTimeout(() => element.isConnected && changed(), TYPING_MILLIS);
      },
    });
  const fields = columns
    .filter((column) => column.field)
    .map((column) => [column.field, column.field in PERCENT_FROM ? `${column.title}, in %` : column.title]);
  const controls = {
    show: select(SHOWN, address.get("show"), changed),
    name: text("name", ""),
    where: select(fields, address.get("where") ?? "cardinalOverOrdinal", changed),
    min: text("min", "short"),
    max: text("max", "short"),
  };
  const element = h(
    "div.row.fields",
    { role: "search" },
    field("Show", controls.show),
    columns.some(({ kind }) => kind === "name") && field("Name contains", controls.name),
    field("Where", controls.where),
    field("At least", controls.min),
    field("At most", controls.max),
  );

  function changed() {
    remember(Object.fromEntries(Object.entries(controls).map(([key, control]) => [key, control.value])));
    onChange();
  }

  function bound(side) {
    const [typed, where] = [controls[side].value.trim(), controls.where.value];
    const percentage = where in PERCENT_FROM && parse(typed.replace(/%$/, ""));
    const value = percentage ? add(shift(percentage, -2), [PERCENT_FROM[where], 1n]).join("/") : typed;
    return value && { [`${side}.${where}`]: value };
  }

  function query() {
    const name = controls.name.value.trim();
    return { ...SHOWN[controls.show.selectedIndex][2], ...(name && { name }), ...bound("min"), ...bound("max") };
  }

  return { element, query };
}
