import { button, card, field, form } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";
import { RESTRICTIONS, blankDraft, draftOf, dropBlanks, keepDraft, toEnvironment } from "./draft.js";
import { paperEnvironment } from "./examples.js";
import { environmentGrid } from "./grid.js";
import { draftNotes } from "./notes.js";
import { submit } from "./submit.js";

/** @param {import("./draft.js").Draft} draft is edited in place, and kept for the next visit to the start */
export function environmentForm(draft, signal) {
  const content = h("div.stack");
  const errors = h("div.stack");
  const solve = h("button.primary", "Find the best rule");
  const grid = environmentGrid(
    draft,
    () => keepDraft(draft),
    () => replace(draft),
  );

  function text(key, attributes, kind = "") {
    return h(`input.${kind}`, {
      ...attributes,
      value: draft[key],
      oninput: (event) => (draft[key] = event.target.value),
    });
  }

  function choice(label, attributes, apply) {
    const onchange = (event) => {
      apply(event.target.checked);
      grid.render();
      keepDraft(draft);
    };
    return h("label.choice", h("input", { ...attributes, onchange }), label);
  }

  const checkbox = (key, label) => choice(label, { type: "checkbox", checked: draft[key] }, (on) => (draft[key] = on));
  const restriction = ([key, label]) =>
    choice(
      label,
      { type: "checkbox", checked: draft.restrictions.includes(key) },
      (on) => (draft.restrictions = draft.restrictions.filter((other) => other !== key).concat(on ? key : [])),
    );
  const radio = (value, label) =>
    choice(
      label,
      { type: "radio", name: "cells", value, checked: draft.cellsAre === value },
      () => (draft.cellsAre = value),
    );

  function render() {
    grid.render();
    fill(errors);
    fill(grid.notes);
    fill(
      content,
      grid.element,
      grid.notes,
      draftNotes(draft.notes, removeNotes),
      h(
        "div.row.apart",
        h("div.row", button("Add a type", grid.addType), button("Add a value", grid.addValue)),
        h(
          "fieldset.row",
          h("legend.unseen", "What the cells hold"),
          radio("probabilities", "Probabilities"),
          radio("weights", "Weights, such as survey counts"),
        ),
      ),
      h(
        "details",
        { open: draft.restrictions.length > 0 || draft.hasWelfareWeights || draft.hasRespondents || draft.bracketLevels || draft.timeLimit + draft.gap !== "" },
        h("summary", "Options"),
        h(
          "div.stack.tight",
          Object.entries(RESTRICTIONS).map(restriction),
          checkbox("hasWelfareWeights", "Let some types count for more in welfare"),
          checkbox("hasRespondents", "Give the size of each type’s sample, to ask later how sure the answer is"),
          field("Time limit in seconds", text("timeLimit", { inputmode: "decimal" }, "short")),
          field("Stop at a gap of", text("gap", { placeholder: "such as 1e-9" }, "short")),
          checkbox("bracketLevels", "Give the weighted level and the first best as proved intervals, where that is quicker"),
        ),
      ),
      errors,
      h("div.row.fields", field("Name of the environment", text("name", { placeholder: "optional", size: 44 })), solve),
    );
  }

  function replace(other) {
    keepDraft(Object.assign(draft, other));
    render();
  }

  function removeNotes() {
    replace({ notes: [] });
    solve.focus();
  }

  async function send() {
    await grid.pasted();
    fill(errors);
    dropBlanks(draft);
    grid.render();
    const blank = grid.firstBlank();
    if (blank) {
      grid.showError(blank, "This cell is empty. Give a number, such as 2, 0.25 or 1/3.");
      return;
    }
    try {
      const bracketLevels = draft.bracketLevels ? "true" : "";
      await submit(JSON.stringify(toEnvironment(draft)), { timeLimit: draft.timeLimit.trim(), gap: draft.gap.trim(), bracketLevels }, signal);
    } catch (error) {
      if (!grid.showError(error.place ?? "", withoutPlace(error))) {
        fill(errors, notice("danger", "Not submitted:", error.message), error.offer);
      }
    }
  }

  render();
  const element = form("form", solve, send, content);
  element.addEventListener("input", () => keepDraft(draft));
  return card(
    {
      title: "Describe a committee",
      note:
        "Put the values along the top, negative for against, 0 for neutral and positive for in favour, and in each " +
        "row how likely that type is to hold each. Fractions such as 1/3 are read exactly, and cells can be pasted " +
        "from a spreadsheet.",
      actions: [
        button("Fill in the paper’s example", async () => replace(draftOf(await paperEnvironment())), {
          kind: "quiet",
        }),
        button("Clear", () => replace(blankDraft()), { kind: "quiet" }),
      ],
    },
    element,
  );
}

/** Beside its cell, a message needs no path. Other values are counted from 1, as the form labels them. */
function withoutPlace({ message, place }) {
  const rest =
    place && message.startsWith(place) ? message.slice(place.length).replace(/^( \(".*?"\))?: /s, "") : message;
  const plain = rest.replace(/values\[(\d+)]/g, (_, v) => `value ${Number(v) + 1}`);
  return plain.charAt(0).toUpperCase() + plain.slice(1);
}
