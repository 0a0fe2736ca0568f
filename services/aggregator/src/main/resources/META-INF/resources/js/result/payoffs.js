import { number } from "../text/format.js";
import { parse, subtract } from "../text/fraction.js";
import { typeName } from "../text/terms.js";
import { card, scrolling } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { badge } from "../ui/states.js";

/** Who gains and who loses in leaving the best majority rule. Nothing for a result that was stored without payoffs. */
export function payoffsCard({ environment: { types }, payoffs, status }) {
  if (!payoffs) {
    return null;
  }
  const titles = ["Majority rule", status === "optimal" ? "Cardinal rule" : "Best rule found", "Weighted rule"].slice(0, payoffs[0].weighted ? 3 : 2);
  const rows = payoffs.map(({ ordinal, cardinal, weighted }, t) =>
    h(
      "tr",
      h("th.name", { scope: "row" }, typeName(types[t], t)),
      [ordinal, cardinal, weighted].slice(0, titles.length).map(({ exact }, level) =>
        h(
          "td.number",
          { title: exact },
          h("div", number(parse(exact), 4)),
          level > 0 && change(subtract(parse(exact), parse(ordinal.exact))),
        ),
      ),
    ),
  );
  const head = h(
    "tr",
    h("th", "Type"),
    titles.map((title) => h("th.number", title)),
  );
  return card(
    { title: "Who gains", note: "What one agent of each type expects, and the change from the best majority rule." },
    scrolling("Table of payoffs", h("table.payoffs", h("thead", head), h("tbody", rows))),
  );
}

function change([a, b]) {
  if (a === 0n) {
    return badge("", "the same");
  }
  return a > 0n ? badge("good", `gains ${number([a, b], 3)}`) : badge("danger", `loses ${number([-a, b], 3)}`);
}
