import { latexButton } from "../batch/exports.js";
import { explanation } from "../batch/view.js";
import { cancelButton } from "../batches/actions.js";
import { chartCard } from "../charts/chart.js";
import { thresholdBars } from "../charts/thresholds.js";
import { beliefsCard } from "../rule/beliefs.js";
import { compareCard } from "../rule/compare.js";
import { findResult, get } from "../server/api.js";
import { watch } from "../server/watch.js";
import { brief, count } from "../text/format.js";
import { batchName, shortId } from "../text/terms.js";
import { paths, setTitle } from "../ui/address.js";
import { linkButton } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { badge, state } from "../ui/states.js";
import { ballotCard } from "./ballot.js";
import { certificateCard } from "./certificate.js";
import { departuresCard } from "./departures.js";
import { payoffsCard } from "./payoffs.js";
import { questionsCard, standingRuleCard } from "./questions.js";
import { samplingCard } from "./sampling.js";
import { typesCard } from "./types.js";
import { verdict } from "./verdict.js";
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
  return h(
    "div.stack",
    h(
      "header.stack.tight",
      crumbs(batch, batch.size > 1 ? index : undefined),
      h(
        "div.heading",
        h(
          "div.stack.tight",
          h("h1", title),
          h("p.row.facts", badge(...(STATUSES[result.status] ?? ["", result.status])), facts(result)),
        ),
        h(
          "div.row",
          index > 0 && linkButton("← Previous", paths.result(batch.id, index - 1), "quiet"),
          index + 1 < batch.size && linkButton("Next →", paths.result(batch.id, index + 1), "quiet"),
          result.welfare && latexButton(batch, index),
          result.environment && linkButton("Edit and run again", paths.edit(batch.id, index)),
        ),
      ),
    ),
    verdict(batch, result),
    result.welfare && solution(batch, result, signal),
  );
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

function solution(batch, result, signal) {
  const place = {
    path: `batches/${batch.id}/results/${result.index}`,
    fileName: `result-${shortId(batch)}-${result.index}`,
  };
  const bars = thresholdBars(result);
  const fading = bars.isCut ? " A fading bar goes deeper." : "";
  const scope = result.questions ? " for the whole agenda" : "";
  const thresholds = chartCard({
    title: "Welfare by threshold",
    note: `Each bar is one majority rule${scope}${result.votesNeeded ? " that ignores abstentions" : ""}.${fading}`,
    fileName: `${place.fileName}-thresholds`,
    signal,
  });
  thresholds.draw(bars);
  const ballot = ballotCard(result, place);
  const besides = [payoffsCard(result), samplingCard(batch, result, signal)].filter(Boolean);
  return [
    result.questions && [standingRuleCard(result), questionsCard(result, place, signal)],
    h("div.columns", welfareCard(result), thresholds.element),
    typesCard(result),
    besides.length > 1 ? h("div.columns", besides) : besides,
    departuresCard(result, place, ballot.tryTally),
    h("div.columns", ballot.element, certificateCard(result, place)),
    compareCard(result, place),
    beliefsCard(result, place),
  ];
}
