import { hint, number } from "../text/format.js";
import { parse } from "../text/fraction.js";
import { typeName } from "../text/terms.js";
import { card, scrolling } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { change } from "../ui/states.js";

/** Who gains and who loses in leaving the best majority rule. Nothing for a result that was stored without payoffs. */
export function payoffsCard({ environment: { types }, payoffs, status, verdict }) {
  if (!payoffs) {
    return null;
  }
  const titles = ["Majority rule", status === "optimal" ? "Cardinal rule" : "Best rule found", "Weighted rule"].slice(0, payoffs[0].weighted ? 3 : 2);
  const adopted = verdict.recommended === "majority" ? 0 : 1;
  const rows = payoffs.map(({ ordinal, cardinal, weighted }, t) =>
    h(
      "tr",
      h("th.name", { scope: "row" }, typeName(types[t], t)),
      [ordinal, cardinal, weighted].slice(0, titles.length).map(({ exact }, level) =>
        h(
          "td.number",
          { title: hint(exact) },
          h("div", number(parse(exact), 4)),
          level > 0 && change(verdict.payoffs[t][level === 1 ? "cardinal" : "weighted"]),
        ),
      ),
    ),
  );
  const head = h(
    "tr",
    h("th", "Type"),
    titles.map((title, level) => h("th.number", title, level === adopted && " (to adopt)")),
  );
  return card(
    { title: "Who gains", note: "What one agent of each type expects, and the change from the best majority rule." },
    scrolling("Table of payoffs", h("table.payoffs", h("thead", head), h("tbody", rows))),
  );
}
