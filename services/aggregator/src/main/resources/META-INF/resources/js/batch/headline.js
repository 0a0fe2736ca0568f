import { count, gain, NEGLIGIBLE, NOTICEABLE_RATIO, percent } from "../text/format.js";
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
  const wins = noticeableGains(summary);
  const slight = summary.gains - wins;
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
      percent(summary.optimal > 0 ? wins / summary.optimal : null),
      `${count(wins)} of ${count(summary.optimal, "environment")}` +
        (slight > 0 ? `, not counting ${count(slight)} with a gain of ${NEGLIGIBLE}` : ""),
    ),
    figure(
      "Largest gain",
      slight > 0 && ratio.max === 1 ? NEGLIGIBLE : gain(ratio.max),
      summary.gains > 0 ? link(summary.best[0]) : "over the best majority rule",
    ),
    figure(
      "Mean gain",
      slight > 0 && ratio.mean === 1 ? NEGLIGIBLE : gain(ratio.mean),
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

/** Counts the gains of 0.01% or more. A gain over a welfare of 0 has no ratio, and counts too. */
function noticeableGains({ gains, optimal, ratios: { cardinalOverOrdinal: ratio } }) {
  const inBins = (test) => (ratio.histogram ?? []).filter(test).reduce((sum, bin) => sum + bin.count, 0);
  const withoutRatio = Math.min(gains - inBins(({ from, to }) => from >= 1 && to !== 1), optimal - ratio.count);
  return inBins(({ from }) => from >= NOTICEABLE_RATIO) + withoutRatio;
}

function figure(name, value, note) {
  return h("div", h("dt", name), h(`dd.figure.${value === NEGLIGIBLE ? "worded" : ""}`, value), h("dd.note", note));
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
