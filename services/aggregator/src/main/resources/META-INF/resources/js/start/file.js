// A submission of any kind, from a file or typed as text. Its bytes go to the server as they are, unless it is a survey.

import { post } from "../server/api.js";
import { button, card, field, form } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";
import { submit } from "./submit.js";
import { surveyCard } from "./survey.js";

const KEY = "anonvote.text";

/** @returns {{element: HTMLElement, edit: (text: string) => void}} */
export function fileCard(signal) {
  const status = h("div.stack", { role: "status" });
  const survey = h("div.stack");
  const chooser = h("input.unseen", { type: "file", onchange: () => sendFiles([...chooser.files]) });
  const drop = h(
    "label.drop",
    chooser,
    h("strong", "Drop a file here, or choose one"),
    h("span.note", "JSON, CSV or .xlsx: a survey, a table, environments, a sweep, a sample or a search"),
  );
  const keep = () => sessionStorage.setItem(KEY, text.value);
  const text = h("textarea", { rows: 12, spellcheck: "false", onchange: keep }, sessionStorage.getItem(KEY));
  const run = h("button", "Run this text");
  const editor = form(
    "form.stack.tight",
    run,
    () => send("the text", () => submit(text.value, {}, signal)),
    field("Or write a submission", text),
    h("div.row", run),
  );
  let isSending = false;

  async function send(what, action) {
    if (isSending) {
      return;
    }
    isSending = true;
    fill(status, h("p.note", `Sending ${what}…`));
    try {
      await action();
    } catch (error) {
      fill(status, notice("danger", `Could not submit ${what}:`, error.message), error.offer);
      status.scrollIntoView({ block: "nearest" });
    } finally {
      isSending = false;
    }
  }

  /** The server says first whether there is a sheet to choose, or a survey to tabulate. */
  function sendFile(file, sheet) {
    return send(file.name, async () => {
      fill(survey);
      const found = /\.jsonl?$/i.test(file.name) ? { sheets: [] } : await post("tables/inspect", file, { sheet });
      if (found.survey) {
        fill(status);
        fill(survey, surveyCard(file, sheet, found.survey, signal));
        survey.querySelector("select").focus({ preventScroll: true });
        survey.scrollIntoView();
      } else if (found.sheets.length > 1 && !sheet) {
        const choices = found.sheets.map((name) => button(name, () => sendFile(file, name)));
        fill(status, h("div.row", h("p", `Which sheet of ${file.name}?`), choices));
        status.querySelector("button").focus();
      } else {
        // A table has nowhere to give its batch a name.
        const name = /\.(csv|tsv|jsonl|xlsx)$/i.test(file.name) ? file.name : null;
        await submit(file, { name, sheet }, signal);
      }
    });
  }

  async function sendFiles([file, ...others]) {
    if (others.length > 0) {
      fill(status, notice("danger", "One file at a time, please.", "Each file becomes a batch of its own."));
    } else if (file) {
      await sendFile(file);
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
    element: h("div.stack", card({ title: "Or submit a file" }, h("div.columns", drop, editor), status), survey),
    edit(content) {
      text.value = content;
      keep();
      text.focus();
      text.setSelectionRange(0, 0);
      text.scrollTop = 0;
    },
  };
}
