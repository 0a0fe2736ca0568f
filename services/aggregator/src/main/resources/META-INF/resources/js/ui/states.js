// What stands in a view's place when there is nothing to show yet, or something went wrong.

import { NEGLIGIBLE } from "../text/format.js";
import { paths } from "./address.js";
import { button, linkButton } from "./controls.js";
import { h } from "./dom.js";

export function state(title, text, ...actions) {
  return h("div.state", h("h2", title), h("p", text), actions);
}

export function loading() {
  return h("div.state.loading", { role: "status" }, h("div.spinner"), h("p", "Loading…"));
}

/** @param {import("../server/api.js").Problem | Error} error */
export function failure(error) {
  const retry = button("Try again", () => location.reload());
  if (error.isTransient) {
    return state("Waiting for the server", "This view will appear by itself as soon as the server answers.");
  }
  if (error.status === 404) {
    return state("Not found", error.message, linkButton("See the batches", paths.batches));
  }
  if (error.status === 401) {
    return state("A token is needed", "This server shows its batches only to those who have its token.", retry);
  }
  return state("This could not be shown", error.message, retry);
}

/** @param {"caution" | "danger"} tone */
export function notice(tone, title, ...text) {
  return h(`p.notice.${tone}`, { role: tone === "danger" && "alert" }, title && [h("strong", title), " "], text);
}

/** The server's words for a gain or a loss, coloured only if it is one that matters. */
export function change(words) {
  const matters = /^(gains|loses) /.test(words) && !words.endsWith(NEGLIGIBLE) && !words.endsWith("nothing");
  return badge(matters ? (words.startsWith("gains") ? "good" : "danger") : "", words);
}

/** @param {"" | "good" | "caution" | "danger"} tone */
export function badge(tone, text) {
  return h(`span.badge.${tone}`, text);
}
