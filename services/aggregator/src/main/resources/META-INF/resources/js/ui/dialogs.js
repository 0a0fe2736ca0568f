import { h, uniqueId } from "./dom.js";

/**
 * Shows a modal dialog.
 * @param {{title: string, yes: string, no?: string}} words
 * @returns {Promise<boolean>} whether the reader chose `yes`
 */
export function ask({ title, yes, no }, ...content) {
  const id = uniqueId();
  const buttons = h(
    "div.row",
    no && h("button", { type: "button", onclick: () => dialog.close() }, no),
    h("button.primary", { value: "yes" }, yes),
  );
  const dialog = h(
    "dialog",
    { "aria-labelledby": id },
    h("form.stack", { method: "dialog" }, h("h2", { id }, title), content, buttons),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    });
  });
}

export function tell(title, text) {
  return ask({ title, yes: "Close" }, h("p", text));
}
