// Tabs as the ARIA Authoring Practices describe them. The address names the open one, so a reload, a shared link and
// the browser's Back and Forward all lead to the same tab.

import { advance, followChoices } from "./address.js";
import { fill, h, uniqueId } from "./dom.js";

/**
 * @typedef {object} Tab
 * @property {string} key its name in the address
 * @property {string} title
 * @property {() => unknown} content is called when the tab is first opened. What it made is then kept, with any typing.
 */

/**
 * @param {string} label of the list of tabs
 * @param {Tab[]} entries The first is open unless the address names another.
 * @param {AbortSignal} signal aborts when the reader leaves
 */
export function tabs(label, entries, signal) {
  const parts = entries.map((entry, i) => {
    const [id, panelId] = [uniqueId(), uniqueId()];
    const attributes = { type: "button", role: "tab", id, "aria-controls": panelId, onclick: () => choose(i) };
    return {
      entry,
      tab: h("button", { ...attributes, onkeydown: (/** @type {KeyboardEvent} */ event) => move(event, i) }, entry.title),
      panel: h("div.stack", { role: "tabpanel", id: panelId, "aria-labelledby": id, tabindex: 0 }),
    };
  });

  /** @param {number} i */
  function choose(i) {
    advance({ tab: i === 0 ? "" : entries[i].key });
  }

  /**
   * @param {KeyboardEvent} event
   * @param {number} from
   */
  function move(event, from) {
    const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }[event.key];
    // With a modifier, an arrow is the browser's own Back or Forward.
    if (to !== undefined && !event.altKey && !event.metaKey && !event.ctrlKey) {
      event.preventDefault();
      choose((to + entries.length) % entries.length);
    }
  }

  /** @param {URLSearchParams} query */
  function open(query) {
    const chosen = parts.find(({ entry }) => entry.key === query.get("tab")) ?? parts[0];
    // The focus must not stay behind on a tab that is closed, or in a panel that is about to be hidden.
    const takesFocus = parts.some(
      (part) => part !== chosen && [part.tab, part.panel].some((element) => element.contains(document.activeElement)),
    );
    for (const part of parts) {
      part.tab.ariaSelected = String(part === chosen);
      part.tab.tabIndex = part === chosen ? 0 : -1;
      part.panel.hidden = part !== chosen;
    }
    if (!chosen.panel.hasChildNodes()) {
      fill(chosen.panel, chosen.entry.content());
    }
    if (takesFocus) {
      chosen.tab.focus();
    }
  }

  followChoices(open, signal);
  return h(
    "div.stack.tabs",
    h(
      "div",
      { role: "tablist", "aria-label": label },
      parts.map(({ tab }) => tab),
    ),
    parts.map(({ panel }) => panel),
  );
}
