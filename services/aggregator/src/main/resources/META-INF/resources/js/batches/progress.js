// How far a batch has come, for the list and for the batch's own view.

import { count, duration, moment, number } from "../text/format.js";
import { fill, h } from "../ui/dom.js";
import { badge } from "../ui/states.js";

const STATES = {
  running: ["good", "Running"],
  complete: ["", "Complete"],
  cancelled: ["caution", "Cancelled"],
  rejected: ["danger", "Rejected"],
};

const KINDS = {
  environments: (batch) => count(batch.size, "environment"),
  sweep: (batch) => `Sweep over ${batch.parameters.map(({ name }) => name).join(", ")}`,
  sample: () => "Random sample",
  search: () => "Search",
  bootstrap: (batch) => `Bootstrap of ${count(batch.size, "draw")}`,
};

export function batchFacts(batch) {
  return [KINDS[batch.kind]?.(batch), moment(batch.submittedAt)].filter(Boolean);
}

export function progress() {
  const line = h("div.row");
  const meter = h("progress", { "aria-label": "Results so far" });
  return {
    element: h("div.progress", line, meter),
    update(batch) {
      fill(
        line,
        badge(...(STATES[batch.state] ?? ["", batch.state])),
        h("span.note", pace(batch).filter(Boolean).join(" · ")),
        batch.failed > 0 && badge("danger", `${count(batch.failed)} failed`),
        batch.bounded > 0 && badge("caution", `${count(batch.bounded)} bounded`),
        batch.reconciliation && h("span.note", batch.reconciliation.note),
      );
      meter.hidden = batch.state !== "running";
      meter.max = Math.max(1, batch.size);
      meter.value = batch.finished;
    },
  };
}

function pace({ state, size, finished, rate, secondsLeft, submittedAt, endedAt }) {
  const share = `${count(finished)} of ${count(size)}`;
  switch (state) {
    case "running":
      return [
        share,
        rate && `${number(rate, 2)} a second`,
        secondsLeft !== null && `${duration(Math.ceil(secondsLeft))} left`,
      ];
    case "complete":
      return [count(size, "result"), endedAt && duration((Date.parse(endedAt) - Date.parse(submittedAt)) / 1000)];
    case "rejected":
      return ["Nothing was run"];
    default:
      return [share];
  }
}
