import { cancelButton, deleteButton } from "../batches/actions.js";
import { batchFacts, progress } from "../batches/progress.js";
import { get } from "../server/api.js";
import { watch } from "../server/watch.js";
import { batchName } from "../text/terms.js";
import { go, paths, setTitle } from "../ui/address.js";
import { fill, h } from "../ui/dom.js";
import { notice, state } from "../ui/states.js";
import { curvesPanel, heatMapPanel, histogramPanel } from "./charts.js";
import { exportButtons } from "./exports.js";
import { headlinePanel } from "./headline.js";
import { intervalsPanel } from "./intervals.js";
import { tablePanel } from "./table.js";
import { warningsPanel } from "./warnings.js";

/**
 * @typedef {object} Panel A part of the view that follows the batch's results.
 * @property {HTMLElement} element
 * @property {(summary: object) => Promise<void> | void} update
 */

/** @param {import("../main.js").Visit} visit */
export function batchView({ id, query, signal }) {
  setTitle("Batch");
  let page = null;
  const { element, refresh } = watch(signal, async (show) => {
    const batch = await get(`batches/${id}`, {}, signal);
    page ??= batchPage(batch, query, signal, refresh);
    const hasChanged = await page.update(batch, show);
    // A few results may still arrive after a batch is cancelled.
    return batch.state === "running" || hasChanged ? 1000 : 10_000;
  });
  return element;
}

function batchPage(first, query, signal, refresh) {
  setTitle(batchName(first));
  const context = { batch: first, query, signal };
  const panels = [
    warningsPanel(context),
    first.kind === "bootstrap" && intervalsPanel(),
    headlinePanel(context),
    first.parameters.length >= 2 && heatMapPanel(context),
    first.parameters.length >= 1 && curvesPanel(context),
    histogramPanel(context),
    tablePanel(context),
  ].filter(Boolean);
  const meter = progress();
  const cancel = cancelButton(first, refresh);
  const exports = exportButtons(first);
  const notices = h("div.stack");
  const results = h(
    "div.stack",
    { hidden: true },
    panels.map((panel) => panel.element),
  );
  const element = h(
    "div.stack",
    h(
      "header.stack.tight",
      h("nav.crumbs", { "aria-label": "Breadcrumb" }, h("a", { href: paths.batches }, "Batches"), h("span", first.id)),
      h(
        "div.heading",
        h("div.stack.tight", h("h1", batchName(first)), h("p.facts", batchFacts(first).join(" · "))),
        h(
          "div.row",
          exports,
          cancel,
          deleteButton(first, () => go(paths.batches)),
        ),
      ),
      meter.element,
    ),
    notices,
    results,
  );
  let shown = {};

  async function update(batch, show) {
    meter.update(batch);
    cancel.hidden = batch.state !== "running";
    exports.forEach((button) => (button.hidden = batch.finished === 0));
    const hasChanged = batch.state !== shown.state || batch.finished !== shown.finished;
    if (hasChanged) {
      const summary = batch.finished > 0 && (await get(`batches/${batch.id}/summary`, {}, signal));
      fill(notices, explanation(batch));
      results.hidden = !summary;
      show(element);
      await Promise.all(summary ? panels.map((panel) => panel.update(summary)) : []);
      shown = batch;
    }
    return hasChanged;
  }

  return { update };
}

/** Why a batch has no results, or not all of them. */
export function explanation({ state: stage, finished, problem }) {
  if (stage === "rejected") {
    return notice("danger", "This submission was rejected.", problem?.detail);
  }
  if (stage === "cancelled") {
    const rest = finished > 0 ? "The figures cover the results that it had by then." : "It had no results by then.";
    return notice("caution", "This batch was cancelled.", problem && `${problem.detail} `, rest);
  }
  return (
    finished === 0 &&
    h("div.card", state("Waiting for the first result", "Figures and charts appear here as results come in."))
  );
}
