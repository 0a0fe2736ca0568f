// Shows the view that the address names.

import { batchView } from "./batch/view.js";
import { batchesView } from "./batches/view.js";
import { editorView } from "./result/editor.js";
import { resultView } from "./result/view.js";
import { refusedView } from "./rule/refused.js";
import { offerToForgetToken } from "./server/token.js";
import { startView } from "./start/view.js";
import { currentAddress, paths, setTitle, tellChoices } from "./ui/address.js";
import { linkButton } from "./ui/controls.js";
import { state } from "./ui/states.js";

/**
 * @typedef {object} Visit What a view is given.
 * @property {string} [id] of the batch
 * @property {string} [index] of the result
 * @property {URLSearchParams} query
 * @property {AbortSignal} signal aborts when the reader leaves
 */

const ROUTES = [
  [/^\/?$/, "start", startView],
  [/^\/judge$/, "start", refusedView],
  [/^\/batches\/?$/, "batches", batchesView],
  [/^\/batches\/(?<id>\w[\w.-]*)\/?$/, "batches", batchView],
  [/^\/batches\/(?<id>\w[\w.-]*)\/results\/(?<index>\d+)$/, "batches", resultView],
  [/^\/batches\/(?<id>\w[\w.-]*)\/results\/(?<index>\d+)\/edit$/, "start", editorView],
  [/^/, null, unknownView],
];

const main = document.querySelector("main");
let visit = new AbortController();

function unknownView() {
  setTitle("No such page");
  return state("No such page", "The address may have been cut short.", linkButton("See the batches", paths.batches));
}

function show() {
  visit.abort();
  visit = new AbortController();
  const { path, query } = currentAddress();
  const [pattern, section, view] = ROUTES.find(([candidate]) => candidate.test(path));
  for (const link of document.querySelectorAll("[data-section]")) {
    link.ariaCurrent = link.dataset.section === section ? "page" : null;
  }
  main.replaceChildren(view({ ...path.match(pattern).groups, query, signal: visit.signal }));
}

addEventListener("hashchange", () => {
  if (tellChoices()) {
    return;
  }
  show();
  scrollTo(0, 0);
  main.focus({ preventScroll: true });
});
offerToForgetToken();
show();
