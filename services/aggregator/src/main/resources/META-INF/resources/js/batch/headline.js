import { count, gain, percent } from "../text/format.js";
import { RATIOS } from "../text/terms.js";
import { paths } from "../ui/address.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";

/** @returns {import("./view.js").Panel} */
export function headlinePanel({ batch }) {
  const element = h("div.stack");
  return { element, update: (summary) => void fill(element, figures(summary, batch), caveats(summary)) };
}

function figures(summary, batch) {
  const ratio = summary.ratios.cardinalOverOrdinal;
  const recovered = summary.ratios.lossRecovered;
  const sought = batch.maximize !== "cardinalOverOrdinal" && RATIOS[batch.maximize];
  return h(
    "dl.card.figures",
    { "aria-label": "Headline figures" },
    sought &&
      figure(
        `Highest: ${sought.name.toLowerCase()}`,
        sought.format(summary.ratios[batch.maximize].max),
        link(summary.ratios[batch.maximize].maxAt),
      ),
    figure(
      "Share with a gain",
      percent(summary.gainShare),
      `${count(summary.gains)} of ${count(summary.optimal, "environment")}`,
    ),
    figure("Largest gain", gain(ratio.max), summary.gains > 0 ? link(summary.best[0]) : "over the best majority rule"),
    figure(
      "Mean gain",
      gain(ratio.mean),
      `median ${ratio.quantileError > 0 ? "about " : ""}${gain(ratio.quantiles?.p50)}`,
    ),
    figure(
      "Anonymity’s cost won back",
      percent(recovered.mean),
      recovered.count > 0 ? `mean of ${count(recovered.count)} with a cost` : "no result shows a cost",
    ),
    figure("Override unanimity", count(summary.overridesUnanimity), "of the optimal rules found"),
  );
}

function figure(name, value, note) {
  return h("div", h("dt", name), h("dd.figure", value), h("dd.note", note));
}

function link(place) {
  return place && h("a", { href: paths.result(place.batch, place.index) }, `Open result ${place.index}`);
}

function caveats({ bounded, failed, optimal, restrictions }) {
  const restricted = Object.entries(restrictions).map(
    ([key, results]) => `${key} in ${results === optimal ? "every result" : count(results, "result")}`,
  );
  return [
    restricted.length > 0 &&
      notice(
        "caution",
        `Restrictions are in force: ${restricted.join(", ")}.`,
        "Cardinal welfare and gains are the best among the rules that meet them. Another rule may gain more.",
      ),
    bounded > 0 &&
      notice(
        "caution",
        `${count(bounded, "result")} stopped short of a proof, at the time limit, the gap or the size limit.`,
        "A bounded result has a rule that is not proved optimal, so cardinal welfare and gains leave it out.",
      ),
    failed > 0 && notice("caution", `${count(failed, "job")} failed.`, "The table gives the reason for each."),
  ];
}
