import { apiUrl } from "../server/api.js";
import { download } from "../server/download.js";
import { shortId } from "../text/terms.js";
import { button } from "../ui/controls.js";

const LARGE_BATCH = 20_000;

/** @param {() => string | undefined} draws gives the bootstrap whose error bars are shown, if any */
export function latexButton(batch, index, draws) {
  const url = () => apiUrl(`batches/${batch.id}/results/${index}`, { format: "latex", draws: draws() });
  return button("↓ LaTeX", () => download(url(), `result-${shortId(batch)}-${index}.tex`), {
    kind: "quiet",
    label: "Download its tables as LaTeX",
  });
}

/** @param {() => object} [filters] gives the API's query, if not all results are wanted */
export function exportButtons(batch, filters) {
  const [what, kind] = filters ? ["matching results", "quiet"] : ["all results", ""];
  return [
    ["csv", "CSV"],
    ["jsonl", "JSON Lines"],
    ["latex", "LaTeX", "tex"],
  ].map(([format, name, extension = format]) =>
    button(
      `↓ ${name}`,
      () => {
        const url = apiUrl(`batches/${batch.id}/results`, { ...filters?.(), format });
        return download(url, `${shortId(batch)}.${extension}`, { isLarge: batch.size > LARGE_BATCH });
      },
      { kind, label: `Download ${what} as ${name}` },
    ),
  );
}
