import { apiUrl, request } from "../server/api.js";
import { download } from "../server/download.js";
import { brief, count } from "../text/format.js";
import { typeName } from "../text/terms.js";
import { button, card, copyable } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { hasUnadoptedRule } from "./adopted.js";

export function certificateCard({ status, verdict, certificate, environment, departures }, { path, fileName }) {
  const file = `${fileName}.json`;
  const than = hasUnadoptedRule({ verdict, departures }) ? " than the cardinal rule below" : "";
  const claim =
    status === "optimal"
      ? `no anonymous rule${verdict.restrictions} does better${than} without rewarding a lie${environment.questions ? " on some question" : ""}`
      : "the optimum lies between the two bounds";
  return card(
    {
      title: "Check the proof",
      note: `The certificate proves that ${claim}. Checking it takes only fractions, and no trust in the solver.`,
    },
    restrictedParts(certificate, environment).map((sentence) => h("p", sentence)),
    h(
      "div.row",
      button("Download the certificate", () => download(apiUrl(path), file)),
      h("a.button", { href: "check.py", download: "check.py" }, "Download the checker"),
    ),
    h("div.command", copyable(`./anonvote verify ${file}`, "the command")),
    h("p.note", "Or without anonvote, by the checker: one short file that needs only Python."),
    h("div.command", copyable(`python3 check.py ${file}`, "the checker’s command")),
    h("p.note", "Or give the same linear program to another solver. GLPK and CBC can read only the rounded one."),
    h(
      "div.row",
      programButton("lp", "LP, for QSopt_ex", { path, fileName }),
      programButton("smt2", "SMT-LIB, for Z3", { path, fileName }),
      programButton("decimal", "Rounded LP, for GLPK or CBC", { path, fileName }),
    ),
  );
}

function programButton(format, name, { path, fileName }) {
  const url = apiUrl(`${path}/lp`, { format });
  const save = async () => {
    // A link alone would hide the reason why a program is too large.
    await (await request(url)).body.cancel();
    await download(url, `${fileName}.${format === "decimal" ? "decimal.lp" : format}`);
  };
  return button(`↓ ${name}`, save, { kind: "quiet", label: `Download the program as ${name}` });
}

function restrictedParts({ typeWeights = [], flows = [] }, { types }) {
  const raised = typeWeights.flatMap((weight, t) =>
    weight === "0" ? [] : `${typeName(types[t], t)} by ${brief(weight)}`,
  );
  return [
    raised.length > 0 && `So that no type is harmed, it raises the weight of ${raised.join(", ")}.`,
    flows.length > 0 && `So that the rule is monotone, it has ${count(flows.length, "flow")} of score between tallies.`,
  ].filter(Boolean);
}
