// The table of types by values. Each input knows its place in the environment, as the server's errors name it.

import { number } from "../text/format.js";
import { add, parse } from "../text/fraction.js";
import { button } from "../ui/controls.js";
import { fill, h, uniqueId } from "../ui/dom.js";
import { notice } from "../ui/states.js";
import { grow, removeValue } from "./draft.js";
import { isSeveralCells, paste, write } from "./paste.js";

const PLACEHOLDERS = { type: "optional", value: "value", respondents: "optional" };
const STEPS = { ArrowUp: -1, ArrowDown: 1 };

/**
 * @param {import("./draft.js").Draft} draft is edited in place
 * @param {() => void} onChange is called when a row or a column has come or gone
 * @param {() => void} onReplace is called when cells were pasted, which may change any part of the draft
 */
export function environmentGrid(draft, onChange, onReplace) {
  const table = h("table.grid", { "aria-label": "Types by values", oninput: clearError });
  const cellAt = (row, column) => table.querySelector(`[data-cell="${row} ${column}"]`);
  const extras = () =>
    [
      draft.hasWelfareWeights && ["welfareWeight", "Welfare weight"],
      draft.hasRespondents && ["respondents", "Respondents"],
    ].filter(Boolean);
  const notes = h("div.stack.tight");
  let pasted = Promise.resolve();

  async function pasteAt(text, row, column) {
    try {
      await paste(draft, text, row, column);
      onReplace();
      cellAt(row, column)?.focus();
    } catch (error) {
      fill(notes, notice("danger", "Not pasted:", error.message));
    }
  }

  function change(edit, row, column) {
    edit();
    render();
    onChange();
    cellAt(row, column)?.focus();
  }

  function input(kind, label, place, value, [row, column], oninput = (text) => write(draft, row, column, text)) {
    return h(`input.${kind}`, {
      value,
      "aria-label": label,
      "data-place": place,
      "data-cell": `${row} ${column}`,
      placeholder: PLACEHOLDERS[kind],
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: "false",
      oninput: (event) => oninput(event.target.value),
      onkeydown(event) {
        if (event.key in STEPS) {
          event.preventDefault();
          cellAt(row + STEPS[event.key], column)?.focus();
        }
      },
      onpaste(event) {
        const text = event.clipboardData.getData("text/plain");
        if (isSeveralCells(text)) {
          event.preventDefault();
          pasted = pasted.then(() => pasteAt(text, row, column));
        }
      },
    });
  }

  function removal(label, edit) {
    return button("×", () => change(edit, 0, 2), { kind: "quiet.remove", label });
  }

  function typeRow(type, t) {
    const [of, place, row] = [`of type ${t + 1}`, `types[${t}]`, t + 1];
    const noun = draft.cellsAre === "weights" ? "Weight" : "Probability";
    const sum = h("td.number.sum");
    const showSum = () => fillSum(sum, type.cells, draft.cellsAre);
    showSum();
    return h(
      "tr",
      { oninput: showSum },
      h("td", input("type", `Name ${of}`, `${place}.name`, type.name, [row, 0])),
      h("td", input("count", `Agents ${of}`, `${place}.count`, type.count, [row, 1])),
      type.cells.map((text, v) =>
        h(
          "td",
          input("cell", `${noun} of value ${v + 1} for type ${t + 1}`, `${place}.${draft.cellsAre}[${v}]`, text, [
            row,
            v + 2,
          ]),
        ),
      ),
      sum,
      extras().map(([key, title]) =>
        h(
          "td",
          input(key, `${title} ${of}`, `${place}.${key}`, type[key], [row, key], (text) => (type[key] = text)),
        ),
      ),
      h("td", draft.types.length > 1 && removal(`Remove type ${t + 1}`, () => draft.types.splice(t, 1))),
    );
  }

  function render() {
    const { values, types } = draft;
    fill(
      table,
      h(
        "thead",
        h(
          "tr",
          h("td", { colspan: 2 }),
          h("th", { colspan: values.length + 1 }, "What the reform may be worth to an agent"),
        ),
        h(
          "tr",
          h("th", "Type"),
          h("th", "Agents"),
          values.map((text, v) => h("th", input("value", `Value ${v + 1}`, `values[${v}]`, text, [0, v + 2]))),
          h("th.number", "Sum"),
          extras().map(([, title]) => h("th.number", title)),
        ),
      ),
      h("tbody", types.map(typeRow)),
      values.length > 2 &&
        h(
          "tfoot",
          h(
            "tr",
            h("td", { colspan: 2 }),
            values.map((_, v) =>
              h(
                "td",
                removal(`Remove value ${v + 1}`, () => removeValue(draft, v)),
              ),
            ),
          ),
        ),
    );
  }

  function clearError() {
    table.querySelector(".error")?.remove();
    for (const cell of table.querySelectorAll("[aria-invalid]")) {
      cell.removeAttribute("aria-invalid");
      cell.removeAttribute("aria-describedby");
    }
  }

  /** Marks the cells at or under a place, and puts the message beneath them. False if it is no place in the grid. */
  function showError(place, message) {
    const all = [...table.querySelectorAll("input")];
    const under = (prefix) => all.filter(({ dataset }) => dataset.place.startsWith(prefix));
    const cells =
      place === "types"
        ? all.filter((cell) => cell.matches(".count"))
        : under(/^types\[\d+]$/.test(place) ? `${place}.${draft.cellsAre}` : place);
    if (place === "" || cells.length === 0) {
      return false;
    }
    const id = uniqueId();
    for (const cell of cells) {
      cell.setAttribute("aria-invalid", "true");
      cell.setAttribute("aria-describedby", id);
    }
    const row = cells.at(-1).closest("tr");
    row.after(h("tr.error", h("td", { id, colspan: row.cells.length }, notice("danger", null, message))));
    cells[0].focus();
    return true;
  }

  render();
  return {
    element: h("div.scroll", table),
    notes,
    pasted: () => pasted,
    render,
    showError,
    firstBlank: () =>
      [...table.querySelectorAll("input:not(.type, .respondents)")].find((cell) => !cell.value.trim())?.dataset.place,
    addType: () => change(() => grow(draft, draft.types.length + 1, 0), draft.types.length + 1, 0),
    addValue: () => change(() => grow(draft, 0, draft.values.length + 1), 0, draft.values.length + 2),
  };
}

function fillSum(element, cells, cellsAre) {
  const numbers = cells.filter((text) => text.trim()).map(parse);
  const sum = numbers.length > 0 && numbers.every(Boolean) ? numbers.reduce(add) : null;
  const isOff = sum !== null && cellsAre === "probabilities" && sum[0] !== sum[1] && numbers.length === cells.length;
  element.classList.toggle("off", isOff);
  const text = sum && number(sum);
  fill(element, isOff ? (text === "1" ? "not quite 1" : `${text} ≠ 1`) : text);
}
