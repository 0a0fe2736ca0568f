import { apiUrl } from "../server/api.js";
import { download } from "../server/download.js";
import { button } from "../ui/controls.js";

const LARGE_BATCH = 20_000;

/** @param {() => object} filters the API's query for the results to export */
export function exportButtons(batch, { filters = () => ({}), verb = "Download", kind } = {}) {
  return [["csv", "CSV"], ["jsonl", "JSON Lines"]].map(([format, name]) => button(`${verb} ${name}`, () => {
    const url = apiUrl(`batches/${batch.id}/results`, { ...filters(), format });
    return download(url, `${batch.id}.${format}`, { isLarge: batch.size > LARGE_BATCH });
  }, { kind }));
}
