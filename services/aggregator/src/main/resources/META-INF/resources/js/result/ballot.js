import { post } from "../server/api.js";
import { briefApart, count } from "../text/format.js";
import { card, exactFraction, field, form } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";
import { outcome } from "./departures.js";

/** Asks the server what the rule decides for a tally of the reader's choice. */
export function ballotCard({ environment: { values }, agents, departures, verdict }, { path }) {
  const isMajority = verdict.recommended === "majority";
  const evenly = values.map((_, v) => Math.floor((agents + v) / values.length));
  const answer = h("div.stack", { role: "status" });
  const inputs = (isMajority ? evenly : (departures.likeliest[0]?.tally ?? evenly)).map((value) =>
    h("input.short", { type: "number", min: 0, max: agents, value, oninput: () => fill(answer) }),
  );
  const decide = h("button.primary", "Decide");
  const ballot = () => JSON.stringify({ tally: inputs.map((input) => input.value || "0") });

  async function send() {
    const sent = ballot();
    const content = await post(`${path}/decide`, sent).then(decision, (error) => notice("danger", null, error.message));
    fill(answer, sent === ballot() && content);
  }

  function decision({ supporters, probability, majorityProbability }) {
    if (isMajority) {
      const decided = h("strong", outcome(majorityProbability.exact));
      return h("div.decision", h("p", "This rule: ", decided, ` (${supporters} of ${agents} for)`));
    }
    return h(
      "div.decision",
      h("p", "This rule: ", h("strong", outcome(probability.exact))),
      probability.exact.includes("/") && exactFraction(probability.exact, "the exact probability"),
      h(
        "p",
        "Best majority rule: ",
        h("strong", outcome(majorityProbability.exact)),
        ` (${supporters} of ${agents} for)`,
      ),
    );
  }

  const element = card(
    { title: "Try a ballot", note: `Say how many of the ${count(agents)} agents report each value.` },
    form(
      "form.stack",
      decide,
      send,
      h(
        "div.row.fields",
        briefApart(values).map((value, v) => field(`Reports of ${value}`, inputs[v])),
      ),
      h("div.row", decide),
    ),
    answer,
  );

  return {
    element,
    async tryTally(tally) {
      inputs.forEach((input, v) => (input.value = tally[v]));
      await send();
      decide.focus({ preventScroll: true });
      element.scrollIntoView({ block: "nearest" });
    },
  };
}
