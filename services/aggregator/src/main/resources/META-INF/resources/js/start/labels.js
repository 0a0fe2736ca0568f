// The labels of one column of a survey, each with a number to fill in or its rows left out.

import { count } from "../text/format.js";
import { scrolling } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { badge } from "../ui/states.js";

/**
 * @typedef {{label: string, count: number, isNumber: boolean, isNoAnswer: boolean, isMissingCode: boolean,
 *   usualValue?: number}} Label
 * @typedef {{label: Label, input: HTMLInputElement, skip: HTMLInputElement}} LabelRow
 */

/**
 * @param {Label[]} labels
 * @param {{title: string, noun: string, hint: (label: Label) => string, usual?: boolean}} options `noun` heads the
 *   numbers, `hint` is what a blank one means, and `usual` fills in the usual order of a scale
 * @returns {{element: HTMLElement, rows: LabelRow[]}}
 */
export function labelTable(labels, { title, noun, hint, usual = false }) {
  const valueOf = (label) => (usual ? label.usualValue : undefined);
  const rows = [...labels]
    .sort((a, b) => (valueOf(a) ?? Number.MAX_VALUE) - (valueOf(b) ?? Number.MAX_VALUE))
    .map((label) => {
      const input = h("input.short", {
        value: valueOf(label),
        placeholder: hint(label),
        disabled: label.isNoAnswer,
        autocomplete: "off",
        "aria-label": `${noun} of ${label.label}`,
      });
      const skip = h("input", {
        type: "checkbox",
        checked: label.isNoAnswer,
        "aria-label": `Leave out ${label.label}`,
        onchange: () => (input.disabled = skip.checked),
      });
      return { label, input, skip };
    });
  const table = h(
    "table.labels",
    h("thead", h("tr", h("th", title), h("th.number", "Rows"), h("th", noun), h("th", "Leave out"))),
    h(
      "tbody",
      rows.map(({ label, input, skip }) =>
        h(
          "tr",
          h("th", { scope: "row" }, label.label, label.isMissingCode && badge("caution", "Missing code?")),
          h("td.number", count(label.count)),
          h("td", input),
          h("td", skip),
        ),
      ),
    ),
  );
  return { element: scrolling(title, table), rows };
}
