import { get } from "../server/api.js";
import { watch } from "../server/watch.js";
import { batchName } from "../text/terms.js";
import { paths, queryString, setTitle } from "../ui/address.js";
import { linkButton } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { state } from "../ui/states.js";
import { cancelButton, deleteButton } from "./actions.js";
import { batchFacts, progress } from "./progress.js";

const PAGE_SIZE = 25;

/** @param {import("../main.js").Visit} visit */
export function batchesView({ query, signal }) {
  setTitle("Batches");
  const after = query.get("after");
  const list = h("ul.list");
  const older = linkButton("Older batches", paths.batches);
  const newest = after && linkButton("Newest batches", paths.batches);
  const content = h("div.stack", h("div.card", list), h("div.row", newest, older));
  const empty = h(
    "div.card",
    after
      ? state("No older batches", "They may have been deleted.", linkButton("Newest batches", paths.batches))
      : state(
          "No batches yet",
          "Whatever you submit appears here, from this page, the command line or the API.",
          linkButton("Start with an example", paths.start, "primary"),
        ),
  );
  let rows = new Map();

  const { element, refresh } = watch(signal, async (show) => {
    const { batches, next } = await get("batches", { limit: PAGE_SIZE, after }, signal);
    // Rows stay in place, so that an update takes neither the focus nor a click away.
    const key = (batch) => `${batch.id} ${batch.submittedAt}`;
    const kept = new Map(batches.map((batch) => [key(batch), rows.get(key(batch)) ?? batchRow(batch, refresh)]));
    rows.forEach((row, id) => kept.has(id) || row.element.remove());
    rows = kept;
    batches.forEach((batch, i) => {
      const row = rows.get(key(batch));
      row.update(batch);
      if (list.children[i] !== row.element) {
        list.insertBefore(row.element, list.children[i] ?? null);
      }
    });
    older.hidden = !next;
    older.href = paths.batches + queryString({ after: next });
    show(batches.length > 0 ? content : empty);
    return batches.some((batch) => batch.state === "running") ? 1000 : 3000;
  });
  return h(
    "div.stack",
    h("header.row.apart", h("h1", "Batches"), linkButton("New batch", paths.start, "primary")),
    element,
  );
}

function batchRow(first, onChange) {
  const meter = progress();
  const cancel = cancelButton(first, onChange, "quiet");
  const href = first.size === 1 ? paths.result(first.id, 0) : paths.batch(first.id);
  const facts = h("p.note");
  return {
    element: h(
      "li.batch",
      h("div", h("a", { href }, batchName(first)), facts),
      h("div.row", cancel, deleteButton(first, onChange, "quiet")),
      meter.element,
    ),
    update(batch) {
      fill(facts, batchFacts(batch).join(" · "));
      meter.update(batch);
      cancel.hidden = batch.state !== "running";
    },
  };
}
