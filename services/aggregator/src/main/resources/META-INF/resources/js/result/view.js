import { latexButton } from "../batch/exports.js";
import { explanation } from "../batch/view.js";
import { cancelButton } from "../batches/actions.js";
import { ownRuleCard } from "../rule/compare.js";
import { findResult, get } from "../server/api.js";
import { watch } from "../server/watch.js";
import { brief, count } from "../text/format.js";
import { withNotes } from "../text/notes.js";
import { batchName, shortId } from "../text/terms.js";
import { paths, setTitle } from "../ui/address.js";
import { linkButton } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { badge, notice, state } from "../ui/states.js";
import { errorBars } from "./errorbars.js";
import { resultTabs } from "./tabs.js";
import { notes, verdict } from "./verdict.js";
import { welfareCard } from "./welfare.js";

const STATUSES = {
  optimal: ["good", "✓ Proved optimal"],
  bounded: ["caution", "Bounded, not proved optimal"],
  failed: ["danger", "Failed"],
};

/** @param {import("../main.js").Visit} visit */
export function resultView({ id, index, signal }) {
  setTitle("Result");
  let waiting = null;
  let pause = 100;
  const { element, refresh } = watch(signal, async (show) => {
    // In this order, so that a batch that is seen to have ended has no result still to come.
    const batch = await get(`batches/${id}`, {}, signal);
    const result = await findResult(id, index, signal);
    if (result) {
      const words = result.welfare && (await get(`batches/${id}/results/${index}/verdict`, {}, signal));
      show(resultPage(batch, { ...result, verdict: words }, signal));
      return undefined;
    }
    if (batch.state !== "running" || index >= batch.size) {
      show(absent(batch, index));
      return undefined;
    }
    waiting ??= solving(batch, refresh);
    show(waiting);
    pause = Math.min(2000, pause * 1.5);
    return pause;
  });
  return element;
}

function crumbs(batch, index) {
  return h(
    "nav.crumbs",
    { "aria-label": "Breadcrumb" },
    h("a", { href: paths.batches }, "Batches"),
    h("a", { href: paths.batch(batch.id) }, batch.size === 1 ? `Batch ${shortId(batch)}` : batchName(batch)),
    index !== undefined && h("span", `Result ${index}`),
  );
}

function solving(batch, refresh) {
  return h(
    "div.stack",
    crumbs(batch),
    h(
      "div.card",
      h(
        "div.state",
        { role: "status" },
        h("div.spinner"),
        h("h2", "Finding the best rule"),
        h("p", "The job is queued or being solved. You can leave: its result will be at this address."),
        batch.size === 1 && cancelButton(batch, refresh),
      ),
    ),
  );
}

function absent(batch, index) {
  const reason =
    batch.state === "rejected" || index < batch.size
      ? "The batch ended before this environment was solved."
      : `This batch’s results are numbered from 0 to ${batch.size - 1}.`;
  return h(
    "div.stack",
    crumbs(batch),
    batch.problem && explanation(batch),
    h(
      "div.card",
      state(
        batch.state === "cancelled" && index < batch.size ? "Cancelled" : "No such result",
        reason,
        linkButton("See the batch", paths.batch(batch.id)),
      ),
    ),
  );
}

function resultPage(batch, result, signal) {
  const { index } = result;
  const title = result.name || (batch.size === 1 ? batchName(batch) : `Result ${index}`);
  setTitle(title);
  const place = { path: `batches/${batch.id}/results/${index}`, fileName: `result-${shortId(batch)}-${index}` };
  const bars = result.welfare && errorBars(batch, result, place, signal);
  return h(
    "div.stack.result",
    h(
      "header",
      h(
        "div.row.apart",
        crumbs(batch, batch.size > 1 ? index : undefined),
        h(
          "div.row.actions",
          index > 0 && linkButton("← Previous", paths.result(batch.id, index - 1), "quiet"),
          index + 1 < batch.size && linkButton("Next →", paths.result(batch.id, index + 1), "quiet"),
          result.welfare && latexButton(batch, index, bars.shownDraws),
          result.environment && linkButton("Edit and run again", paths.edit(batch.id, index), "quiet"),
        ),
      ),
      h("h1", title),
      h("p.row.facts", status(result), facts(result)),
    ),
    result.welfare
      ? [
          h("div.overview", verdict(batch, result, bars.summary), welfareCard(result)),
          resultTabs(result, place, bars.details, signal),
        ]
      : [
          notice("danger", "This environment was not solved.", result.reason),
          notes(result),
          result.environment && ownRuleCard(withNotes(result.environment, result.warnings)),
        ],
  );
}

function status(result) {
  return result.status === "optimal" && result.cardinalBeatsOrdinal && result.verdict.recommended === "majority"
    ? badge("good", "✓ Proved almost optimal")
    : badge(...(STATUSES[result.status] ?? ["", result.status]));
}

function facts({ agents, environment, parameters = {} }) {
  return [
    agents > 0 && count(agents, "agent"),
    environment?.questions && `an agenda of ${count(environment.questions.length, "question")}`,
    environment && count(environment.types.length, "type"),
    environment && count(environment.values.length, "value"),
    ...Object.entries(parameters).map(([name, { exact }]) => `${name} = ${brief(exact, 24, 12)}`),
  ].map((fact) => fact && h("span", fact));
}
