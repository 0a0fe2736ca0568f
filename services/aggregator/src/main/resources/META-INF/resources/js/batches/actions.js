import { remove } from "../server/api.js";
import { batchName } from "../text/terms.js";
import { button } from "../ui/controls.js";
import { ask } from "../ui/dialogs.js";
import { announce, h } from "../ui/dom.js";

export function cancelButton(batch, onCancelled, kind = "") {
  return button(
    "Cancel",
    async () => {
      const words = { title: "Cancel this batch?", yes: "Cancel the batch", no: "Keep it running" };
      if (await ask(words, h("p", `“${batchName(batch)}” stops for good. The results that it has so far stay.`))) {
        await remove(`submissions/${batch.id}`);
        announce("Cancelled");
        onCancelled();
      }
    },
    { kind, label: `Cancel ${batchName(batch)}` },
  );
}

export function deleteButton(batch, onDeleted, kind = "") {
  return button(
    "Delete",
    async () => {
      const words = { title: "Delete this batch?", yes: "Delete the batch", no: "Keep it" };
      if (await ask(words, h("p", `“${batchName(batch)}” and all its results are removed. This cannot be undone.`))) {
        await remove(`batches/${batch.id}`);
        announce("Deleted");
        onDeleted();
      }
    },
    { kind: `${kind}.danger`, label: `Delete ${batchName(batch)}` },
  );
}
