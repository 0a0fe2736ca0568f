// A submission of any kind, from a file or typed as text. Its bytes go to the server as they are.

import { card, field, form } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";
import { submit } from "./submit.js";

const KEY = "anonvote.text";

/** @returns {{element: HTMLElement, edit: (text: string) => void}} */
export function fileCard(signal) {
  const status = h("div.stack", { role: "status" });
  const chooser = h("input.unseen", { type: "file", onchange: () => sendFiles([...chooser.files]) });
  const drop = h(
    "label.drop",
    chooser,
    h("strong", "Drop a file here, or choose one"),
    h("span.note", "JSON, JSON Lines or CSV: environments, a sweep, a sample or a search"),
  );
  const keep = () => sessionStorage.setItem(KEY, text.value);
  const text = h("textarea", { rows: 12, spellcheck: "false", onchange: keep }, sessionStorage.getItem(KEY));
  const run = h("button", "Run this text");
  const editor = form(
    "form.stack.tight",
    run,
    () => send(text.value, "the text"),
    field("Or write a submission", text),
    h("div.row", run),
  );
  let isSending = false;

  async function send(body, what, name) {
    if (isSending) {
      return;
    }
    isSending = true;
    fill(status, h("p.note", `Sending ${what}…`));
    try {
      await submit(body, { name }, signal);
    } catch (error) {
      fill(status, notice("danger", `Could not submit ${what}:`, error.message));
      status.scrollIntoView({ block: "nearest" });
    } finally {
      isSending = false;
    }
  }

  async function sendFiles([file, ...others]) {
    if (others.length > 0) {
      fill(status, notice("danger", "One file at a time, please.", "Each file becomes a batch of its own."));
    } else if (file) {
      // A table has nowhere to give its batch a name.
      await send(file, file.name, /\.(csv|tsv|jsonl)$/i.test(file.name) ? file.name : null);
    }
    chooser.value = "";
  }

  // The whole window takes a file, or a near miss would make the browser leave the page to show it.
  for (const type of ["dragover", "dragleave", "drop"]) {
    addEventListener(
      type,
      (event) => {
        if (event.dataTransfer.types.includes("Files")) {
          event.preventDefault();
          drop.classList.toggle("over", type === "dragover");
          if (type === "drop") {
            sendFiles([...event.dataTransfer.files]);
          }
        }
      },
      { signal },
    );
  }

  return {
    element: card({ title: "Or submit a file" }, h("div.columns", drop, editor), status),
    edit(content) {
      text.value = content;
      keep();
      text.focus();
      text.setSelectionRange(0, 0);
      text.scrollTop = 0;
    },
  };
}
