import { count, MISSING, number } from "../text/format.js";
import { add, parse } from "../text/fraction.js";
import { typeName } from "../text/terms.js";
import { button, card, field, scrolling, select } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { judging, numberInput } from "./judging.js";

/** Takes the rule that the committee has now, and sets it beside the result's four levels. */
export function compareCard({ environment: { types }, verdict }, { path }) {
  return ruleCard("Compare with your rule", types, {
    route: `${path}/evaluate`,
    action: "Compare",
    restrictions: verdict.restrictions,
  });
}

/** The same for a body that has no result, as it was refused or its job failed. Its counts may be text. */
export function ownRuleCard(environment) {
  const types = environment.types.map((type) => ({ name: type?.name, count: Math.trunc(Number(type?.count)) || 1 }));
  return ruleCard("The rule in force", types, { route: "evaluate", action: "Judge this rule", restrictions: "", environment });
}

function ruleCard(title, types, { route, action, restrictions, environment }) {
  const agents = types.reduce((sum, type) => sum + type.count, 0);
  const kinds = {
    majorities: majorities(types, agents, () => judged.clear()),
    share: share(),
    threshold: threshold(agents),
  };
  const editor = h("div", kinds.majorities.element);
  const kind = select(
    [
      ["majorities", "Weighted votes"],
      ["share", "A share of those who vote"],
      ["threshold", "A number of votes"],
    ],
    "majorities",
    () => fill(editor, kinds[kind.value].element),
  );
  const judged = judging(
    { route, action, request: () => ({ environment, rule: kinds[kind.value].rule() }), restrictions },
    h("div.row", field("Kind of rule", kind)),
    editor,
  );
  return card(
    {
      title,
      note: "See what the rule in force costs, who has the power, and who would gain from another.",
    },
    judged.elements,
  );
}

/** A column for each majority: the weight of one agent of each type, and the quota. */
function majorities(types, agents, changed) {
  const columns = [];
  const element = h("div.stack.tight");

  function addColumn() {
    const [place, suffix] = [`rule.majorities[${columns.length}]`, `in majority ${columns.length + 1}`];
    const column = {
      weights: types.map((type, t) =>
        numberInput(`${place}.weights[${t}]`, "1", `Weight of ${typeName(type, t)} ${suffix}`),
      ),
      quota: numberInput(`${place}.quota`, Math.floor(agents / 2) + 1, `Quota ${suffix}`),
      total: h("td.number", count(agents)),
    };
    column.weights.forEach((input) => input.addEventListener("input", () => fill(column.total, total(column))));
    columns.push(column);
  }

  function total({ weights }) {
    const each = weights.map((input) => parse(input.value));
    return each.includes(null)
      ? MISSING
      : number(each.map(([a, b], t) => [a * BigInt(types[t].count), b]).reduce(add), 12);
  }

  function resize(change) {
    change();
    draw();
    changed();
    columns.at(-1).weights[0].focus();
  }

  function draw() {
    const row = (name, size, cell) =>
      h("tr", h("th.name", { scope: "row" }, name), h("td.number", size), columns.map(cell));
    fill(
      element,
      scrolling(
        "Weights and quotas",
        h(
          "table.entry",
          h(
            "thead",
            h(
              "tr",
              h("th", "Type"),
              h("th.number", "Agents"),
              columns.map((_, j) =>
                h("th.number", columns.length > 1 ? `Weight in majority ${j + 1}` : "Weight of each"),
              ),
            ),
          ),
          h(
            "tbody",
            types.map((type, t) =>
              row(typeName(type, t), count(type.count), ({ weights }) => h("td.number", weights[t])),
            ),
            row("All together", count(agents), (column) => column.total),
            row("Reform needs", "", ({ quota }) => h("td.number", quota)),
          ),
        ),
      ),
      h("p.note", "Reform needs at least a sum of weights, or a percentage of all together, such as 55% or 200/3%."),
      h(
        "div.row",
        button("Add a majority", () => resize(addColumn), { kind: "quiet" }),
        columns.length > 1 && button("Remove the last", () => resize(() => columns.pop()), { kind: "quiet" }),
      ),
    );
  }

  addColumn();
  draw();
  return {
    element,
    rule: () => ({
      majorities: columns.map(({ weights, quota }) => ({
        weights: weights.map((input) => input.value),
        quota: quota.value,
      })),
    }),
  };
}

function share() {
  const [part, quorum] = [numberInput("rule.share", "1/2"), numberInput("rule.quorum", "0")];
  return {
    element: h(
      "div.stack.tight",
      h("div.row.fields", field("More than this share", part), field("Quorum", quorum)),
      h(
        "p.note",
        "Both count only the agents who are not neutral. The quorum is a number, or a percentage of all agents.",
      ),
    ),
    rule: () => ({ share: part.value, quorum: quorum.value || "0" }),
  };
}

function threshold(agents) {
  const votes = numberInput("rule.threshold", Math.floor(agents / 2) + 1);
  return {
    element: h(
      "div.stack.tight",
      h("div.row", field(`Votes needed, of ${count(agents)}`, votes)),
      h("p.note", "A number, or a percentage of all agents, such as 55% or 200/3%."),
    ),
    rule: () => ({ threshold: votes.value }),
  };
}
