import { findResult, get } from "../server/api.js";
import { watch } from "../server/watch.js";
import { withNotes } from "../text/notes.js";
import { paths, setTitle } from "../ui/address.js";
import { linkButton } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { state } from "../ui/states.js";
import { RESTRICTIONS, draftOf, keptDraft } from "./draft.js";
import { examples } from "./examples.js";
import { fileCard } from "./file.js";
import { environmentForm } from "./form.js";

/** @param {import("../main.js").Visit} visit */
export function startView({ signal }) {
  setTitle("Start");
  const file = fileCard(signal);
  const content = h(
    "div.stack",
    h(
      "header.stack.intro",
      h("h1", "The best anonymous voting rule, with a proof"),
      h(
        "p",
        "A committee votes yes or no on a reform, and its members differ in how much they are likely to care. ",
        "anonvote finds the rule with the highest welfare among those that treat everyone alike and reward no lie, ",
        "in exact fractions, and shows how much it gains over the best majority rule.",
      ),
    ),
    examples(file.edit, signal),
    environmentForm(keptDraft(), signal),
    file.element,
  );
  // Nothing here needs the server's data, but a missing token or an outage is better known before the typing.
  return watch(signal, async (show) => {
    show(content);
    await get("batches", { limit: 1 }, signal);
    return 15_000;
  }).element;
}

/** The form, filled in with the environment of a result. */
export function editView({ id, index, query, signal }) {
  setTitle("Edit and run again");
  return watch(signal, async (show) => {
    const { environment, warnings } = (await findResult(id, index, signal)) ?? {};
    if (!environment) {
      show(state("Nothing to edit", "This result has no environment.", linkButton("See its batch", paths.batch(id))));
      return;
    }
    const draft = draftOf(withNotes(environment, warnings));
    draft.restrictions = Object.keys(RESTRICTIONS).filter((key) => environment[key] || query.has(key));
    show(
      h(
        "div.stack",
        h(
          "header.stack.tight",
          h(
            "nav.crumbs",
            { "aria-label": "Breadcrumb" },
            h("a", { href: paths.result(id, index) }, "Back to the result"),
          ),
          h("h1", "Edit and run again"),
        ),
        environmentForm(draft, signal),
      ),
    );
  }).element;
}
