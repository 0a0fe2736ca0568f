import { briefApart, count, hint, NEGLIGIBLE, percent, probability } from "../text/format.js";
import { button, card, scrolling } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { badge } from "../ui/states.js";
import { tableButton } from "./adopted.js";

/** What a rule does, given its exact probability of reform. */
export function outcome(exact) {
  return { 0: "Status quo", 1: "Reform" }[exact] ?? `Reform with probability ${probability(exact)}`;
}

/** The tallies at which the result's rule and the best majority rule disagree. */
export function departuresCard(result, place, tryTally) {
  const { departures, verdict } = result;
  const isAdopted = verdict.recommended === "cardinal";
  const title = isAdopted ? "Where the rule departs from majority" : "Departures that are not worth adopting";
  const listed = verdict.departures.length;
  const note =
    (isAdopted ? "" : `The proof is for a cardinal rule that gains ${NEGLIGIBLE} over the majority rule to adopt. `) +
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
            h("th", isAdopted ? "This rule" : "Cardinal rule"),
            h("th", "Majority rule"),
            h("th.number", "For"),
            h("th.number", "How often"),
            tryTally && h("td"),
          ),
        ),
        h(
          "tbody",
          verdict.departures.map((departure) => departureRow(result, departure, tryTally)),
        ),
      ),
    ),
    !isAdopted && tableButton("Download that cardinal rule as CSV", place),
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
      { title: hint(exact) },
      outcome(exact),
      " ",
      overridesUnanimity && badge("caution", "overrides unanimity"),
    ),
    h("td", outcome(majorityProbability.exact)),
    h("td.number", `${supporters} of ${agents}`),
    h("td.number", percent(chance)),
    tryTally &&
      h(
        "td.number",
        button("Try", () => tryTally(tally), { kind: "quiet", label: `Try ${reports.join(", ")}` }),
      ),
  );
}
