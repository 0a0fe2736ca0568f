import { apiUrl } from "../server/api.js";
import { download } from "../server/download.js";
import { button, card, copyable } from "../ui/controls.js";
import { h } from "../ui/dom.js";

export function certificateCard({ status, verdict }, { path, fileName }) {
  const file = `${fileName}.json`;
  const claim =
    status === "optimal"
      ? `no anonymous rule${verdict.restrictions} does better without rewarding a lie`
      : "the optimum lies between the two bounds";
  return card(
    {
      title: "Check the proof",
      note: `The certificate proves that ${claim}. Checking it takes only fractions, and no trust in the solver.`,
    },
    h(
      "div.row",
      button("Download the certificate", () => download(apiUrl(path), file)),
    ),
    h("div.command", copyable(`./anonvote verify ${file}`, "the command")),
  );
}
