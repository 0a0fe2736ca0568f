// A batch's results, a page at a time. The server sorts and filters.

import { get } from "../server/api.js";
import { count } from "../text/format.js";
import { remember } from "../ui/address.js";
import { button, card, scrolling } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { notice, state } from "../ui/states.js";
import { columnsOf } from "./columns.js";
import { exportButtons } from "./exports.js";
import { filterBar } from "./filters.js";

const PAGE_SIZE = 20;

/** @returns {import("./view.js").Panel} */
export function tablePanel({ batch, query, signal }) {
  const columns = columnsOf(batch);
  const filters = filterBar(columns, query, () => turnTo([]));
  const headers = columns.map(({ title, field, kind }) =>
    h(
      `th.${kind}`,
      { scope: "col" },
      field ? h("button", { type: "button", onclick: () => sortBy(field) }, title) : title,
    ),
  );
  const body = h("tbody");
  const message = h("div.stack");
  const position = h("span.note", { role: "status" });
  const previous = button("Previous", () => turnTo(cursors.slice(0, -1)));
  const following = button("Next", () => turnTo([...cursors, next]));
  const exports = h("div.row", h("span.note", "All that match:"), exportButtons(batch, filters.query));
  let sort = query.get("sort") ?? (batch.maximize ? `-${batch.maximize}` : "index");
  let cursors = [];
  let next = null;
  let shownRows = "";
  let asked = 0;

  function sortBy(field) {
    const first = field === "index" || field.startsWith("parameters.") ? field : `-${field}`;
    const reversed = sort === field ? `-${field}` : field;
    sort = sort.replace(/^-/, "") === field ? reversed : first;
    remember({ sort });
    turnTo([]);
  }

  function turnTo(path) {
    return load(path).catch(showError);
  }

  function showError(error) {
    shownRows = "";
    following.disabled = true;
    exports.hidden = true;
    fill(body);
    fill(position);
    fill(message, notice("danger", null, error.message));
  }

  /** @param {string[]} path the cursors that lead to the page */
  async function load(path) {
    const turn = ++asked;
    const selection = { ...filters.query(), sort, view: "brief", limit: PAGE_SIZE, after: path.at(-1) };
    cursors = path;
    const page = await get(`batches/${batch.id}/results`, selection, signal).catch((error) =>
      turn === asked ? Promise.reject(error) : null,
    );
    if (turn === asked) {
      next = page.next;
      render(page.results);
    }
  }

  function render(rows) {
    columns.forEach(({ field }, i) => {
      headers[i].ariaSort = { [field]: "ascending", [`-${field}`]: "descending" }[sort] ?? null;
    });
    if (JSON.stringify(rows) !== shownRows) {
      shownRows = JSON.stringify(rows);
      fill(
        body,
        rows.map((row) =>
          h(
            "tr",
            columns.map(({ kind, cell }) => h(`td.${kind}`, cell(row, rows))),
          ),
        ),
      );
    }
    const first = cursors.length * PAGE_SIZE;
    fill(message, rows.length === 0 && state("No result matches", "Loosen a filter to see more."));
    fill(position, rows.length > 0 && `Rows ${count(first + 1)} to ${count(first + rows.length)}`);
    previous.disabled = cursors.length === 0;
    following.disabled = !next;
    exports.hidden = rows.length === 0 || Object.keys(filters.query()).length === 0;
  }

  return {
    element: card(
      { title: "Results" },
      filters.element,
      scrolling("Table of results", h("table.results", h("thead", h("tr", headers)), body)),
      message,
      h("div.row.apart", h("div.row", previous, following, position), exports),
    ),
    // A filter that the server refuses is the table's own business; an outage is the whole view's.
    update: () =>
      load(cursors).catch((error) => ([400, 413].includes(error.status) ? showError(error) : Promise.reject(error))),
  };
}
