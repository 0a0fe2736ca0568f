import { apiUrl } from "../server/api.js";
import { download } from "../server/download.js";
import { briefApart, count, percent, probability } from "../text/format.js";
import { button, card, scrolling } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { badge } from "../ui/states.js";

/** What a rule does, given its exact probability of reform. */
export function outcome(exact) {
  return { 0: "Status quo", 1: "Reform" }[exact] ?? `Reform with probability ${probability(exact)}`;
}

/** The tallies at which the result's rule and the best majority rule disagree. */
export function departuresCard(result, { path, fileName }, tryTally) {
  const { departures, verdict } = result;
  const title = "Where the rule departs from majority";
  const table = h(
    "div.row",
    button("Download the whole rule as CSV", () =>
      download(apiUrl(`${path}/table`, { format: "csv" }), `${fileName}-rule.csv`),
    ),
  );
  if (departures.count === 0) {
    return card({ title }, h("p", `Nowhere. It is the best majority rule: ${verdict.majorityRule}.`), table);
  }
  const listed = verdict.departures.length;
  const note =
    `A tally is how many agents report each value. The two rules differ at ${count(departures.count, "tally", "tallies")}` +
    (listed < departures.count ? `, of which these are the ${listed} likeliest.` : ".");
  return card(
    { title, note },
    scrolling(
      "Table of departures",
      h(
        "table",
        h(
          "thead",
          h(
            "tr",
            h("th", "Reports"),
            h("th", "This rule"),
            h("th", "Majority rule"),
            h("th.number", "For"),
            h("th.number", "How often"),
            h("td"),
          ),
        ),
        h(
          "tbody",
          verdict.departures.map((departure) => departureRow(result, departure, tryTally)),
        ),
      ),
    ),
    table,
  );
}

function departureRow(
  { environment: { values }, agents },
  { tally, chance, supporters, probability: { exact }, majorityProbability, overridesUnanimity },
  tryTally,
) {
  const labels = briefApart(values);
  const reports = tally.flatMap((times, v) => (times > 0 ? `${times} × ${labels[v]}` : []));
  return h(
    "tr",
    h(
      "td",
      h(
        "div.tally",
        reports.map((text) => h("span", text)),
      ),
    ),
    h(
      "td",
      { title: exact },
      outcome(exact),
      " ",
      overridesUnanimity && badge("caution", "overrides unanimity"),
    ),
    h("td", outcome(majorityProbability.exact)),
    h("td.number", `${supporters} of ${agents}`),
    h("td.number", percent(chance)),
    h(
      "td.number",
      button("Try", () => tryTally(tally), { kind: "quiet", label: `Try ${reports.join(", ")}` }),
    ),
  );
}
