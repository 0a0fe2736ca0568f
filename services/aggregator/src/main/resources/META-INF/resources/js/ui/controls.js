// Buttons, labelled fields and the other small parts that views are made of.

import { count, isShort } from "../text/format.js";
import { tell } from "./dialogs.js";
import { announce, fill, h, uniqueId } from "./dom.js";

/**
 * A button that cannot be pressed again while its action runs, and that reports the action's failure.
 * @param {{kind?: string, label?: string}} [options] its classes, and a fuller name for screen readers
 */
export function button(text, action, { kind = "", label } = {}) {
  const element = h(`button.${kind}`, { type: "button", "aria-label": label }, text);
  element.addEventListener("click", () => whileBusy(element, action));
  return element;
}

/** A form that `submitButton`, or Enter in a field, sends to `action`. */
export function form(selector, submitButton, action, ...content) {
  const onsubmit = (event) => {
    event.preventDefault();
    whileBusy(submitButton, action);
  };
  return h(selector, { onsubmit, novalidate: true }, content);
}

// Not `disabled`, which would take the keyboard's focus away.
async function whileBusy(element, action) {
  if (element.ariaDisabled) {
    return;
  }
  element.ariaDisabled = "true";
  try {
    await action();
  } catch (error) {
    if (error.name !== "AbortError") {
      tell("That did not work", error.message);
    }
  } finally {
    element.ariaDisabled = null;
  }
}

export function linkButton(text, href, kind = "") {
  return h(`a.button.${kind}`, { href }, text);
}

export function field(label, control) {
  control.id = uniqueId();
  return h("div.field", h("label", { for: control.id }, label), control);
}

/** @param {[string, string][]} options each one's value and text. The first stands in for an unknown `chosen`. */
export function select(options, chosen, onchange) {
  return setOptions(h("select", { onchange }), options, chosen);
}

export function setOptions(element, options, chosen) {
  return fill(
    element,
    options.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
  );
}

export function card({ title, note, actions }, ...content) {
  const id = uniqueId();
  const heading = h("div", h("h2", { id }, title), note && h("p.note", note));
  return h("section.card", { "aria-labelledby": id }, h("header", heading, actions && h("div.row", actions)), content);
}

/** A table that scrolls sideways on a narrow screen, by keyboard too. */
export function scrolling(label, table) {
  return h("div.scroll", { role: "group", "aria-label": label, tabindex: 0 }, table);
}

/** @param {string} colour the name of a variable in theme.css */
export function bar(share, colour) {
  const filled = h("div");
  filled.style.width = share > 0 ? `max(2px, ${100 * Math.min(1, share)}%)` : "0";
  filled.style.setProperty("--colour", `var(--${colour})`);
  return h("div.bar", { "aria-hidden": "true" }, filled);
}

/** A fraction with a button that copies it. A long one is only described. */
export function exactFraction(exact, what) {
  const digits = exact.replace(/\D/g, "").length;
  return copyable(exact, what, isShort(exact) ? undefined : h("span.note", `An exact figure of ${count(digits)} digits`));
}

export function copyable(text, what, shown = h("code", text)) {
  const copy = async () => {
    if (navigator.clipboard) {
      await navigator.clipboard.writeText(text);
    } else {
      // Browsers keep the clipboard API from pages on plain HTTP beyond localhost.
      const whole = h("span.unseen", text);
      control.after(whole);
      getSelection().selectAllChildren(whole);
      document.execCommand("copy");
      whole.remove();
    }
    announce(`Copied ${what}`);
    fill(control, "Copied");
    setTimeout(() => fill(control, "Copy"), 1500);
  };
  const control = button("Copy", copy, { kind: "quiet", label: `Copy ${what}` });
  return h("div.copyable", shown, control);
}
