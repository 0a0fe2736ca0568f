// What a bootstrap is for: how far a survey's answer would move with another sample.

import { count, MISSING, number, percent } from "../text/format.js";
import { parse, subtract } from "../text/fraction.js";
import { LEVELS } from "../text/terms.js";
import { bar, card, scrolling } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";

/** @returns {import("./view.js").Panel} */
export function intervalsPanel() {
  const element = h("div.columns");
  return {
    element,
    update(summary) {
      const draws = summary.finished - summary.failed;
      fill(element, draws > 0 && [intervalsCard(summary, draws), thresholdsCard(summary, draws)]);
    },
  };
}

function intervalsCard({ welfare, ratios }, draws) {
  const loss = (ratio) => percent(subtract([1n, 1n], parse(String(ratio))));
  const row = (name, { count: known, interval95, quantiles }, format, [low, high]) =>
    h(
      "tr",
      h("th", { scope: "row" }, name, known < draws && h("p.note", `in the ${count(known)} that have it`)),
      [interval95?.[low], quantiles?.p50, interval95?.[high]].map((x) => h("td.number", known ? format(x) : MISSING)),
    );
  return card(
    {
      title: "95% intervals",
      note:
        "Welfare, and the share of the weighted rule’s that the best majority rule loses. " +
        "Each draw has its own best rules. The intervals cover sampling error only.",
    },
    scrolling(
      "Table of intervals",
      h(
        "table.intervals",
        h(
          "thead",
          h(
            "tr",
            h("td"),
            ["From", "Median", "To"].map((title) => h("th.number", title)),
          ),
        ),
        h(
          "tbody",
          LEVELS.map(({ key, name }) => row(name, welfare[key], (x) => number(x, 4, 4), ["from", "to"])),
          row("Cost of anonymity", ratios.ordinalOverWeighted, loss, ["to", "from"]),
          row("Left by the cardinal rule", ratios.cardinalOverWeighted, loss, ["to", "from"]),
        ),
      ),
    ),
  );
}

export function thresholdsCard({ bestThresholds }, draws) {
  return card(
    {
      title: "How often each threshold is best",
      note: `The votes that reform needs when none abstain, in ${count(draws, "draw")} of the respondents.`,
    },
    h(
      "div.stack.levels",
      bestThresholds.map(({ threshold, count: times }) =>
        h(
          "div.stack.level",
          h("div.row.apart", h("h3", count(threshold, "vote")), h("strong", percent(times / draws))),
          bar(times / draws, "ordinal"),
        ),
      ),
    ),
  );
}
