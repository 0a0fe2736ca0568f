// A result's error bars. Their draws are a batch of their own, which the result's address names. This file follows that
// batch, and shows the server's words for it beside the recommendation and in the tab "Error bars".

import { thresholdsCard } from "../batch/intervals.js";
import { get } from "../server/api.js";
import { watch } from "../server/watch.js";
import { count, MISSING } from "../text/format.js";
import { advance, followChoices, paths } from "../ui/address.js";
import { button, card, scrolling } from "../ui/controls.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/states.js";
import { sampling } from "./sampling.js";

/**
 * @typedef {{id: string, state: string, size: number, finished: number}} Draws The batch of a bootstrap.
 * @typedef {object} ErrorBars The field `errorBars` of a verdict.
 * @property {string} sentence
 * @property {number} draws
 * @property {{label: string, estimate: string, interval?: string}[]} figures
 * @property {{threshold: number, count: number}[]} bestThresholds
 * @property {string[]} notes
 */

export const ERROR_BARS_TAB = "error-bars";

const POLL_MILLIS = 500;

/**
 * @param {{kind: string}} batch of the result
 * @param {import("./adopted.js").Result} result
 * @param {import("./adopted.js").Place} place
 * @param {AbortSignal} signal
 * @returns {{summary: HTMLElement, details: HTMLElement, shownDraws: () => string | undefined}} the part for the first
 *   screen, the part for the tab, and a way to learn which batch's error bars are shown
 */
export function errorBars(batch, result, { path }, signal) {
  const summary = h("div.stack.tight.sampled", { role: "status", tabindex: -1 });
  const tables = h("div.stack");
  const survey = sampling(batch, result, (/** @type {string} */ id) => {
    if (!signal.aborted) {
      advance({ draws: id, tab: ERROR_BARS_TAB });
    }
  });
  const offer =
    survey.isReady &&
    h("div.row", button("Add error bars", survey.draw), h("span.note", "Would another sample give the same rule?"));
  let following = new AbortController();
  /** @type {string | null | undefined} */
  let followed;
  /** @type {string | undefined} */
  let shown;

  /** @param {...unknown} content */
  function say(...content) {
    if (summary.contains(document.activeElement)) {
      summary.focus({ preventScroll: true });
    }
    fill(summary, content);
  }

  /**
   * @param {string} id
   * @param {AbortSignal} stop
   * @param {ReturnType<typeof drawing>} progress
   */
  async function look(id, stop, progress) {
    /** @type {Draws} */
    const draws = await get(`batches/${encodeURIComponent(id)}`, {}, stop);
    progress.update(draws);
    if (draws.state === "running") {
      return POLL_MILLIS;
    }
    /** @type {ErrorBars} */
    const bars = (await get(`${path}/verdict`, { draws: id }, stop)).errorBars;
    const cut = `Only ${count(draws.finished)} of the ${count(draws.size, "draw")} were run.`;
    const notes = draws.finished < draws.size ? [cut, ...bars.notes] : bars.notes;
    say(
      h("p", bars.sentence),
      notes.map((note) => h("p.note", note)),
    );
    fill(tables, bars.draws > 0 && h("div.columns", intervalsCard(bars, id), thresholdsCard(bars, bars.draws)));
    shown = id;
    return undefined;
  }

  /** @param {string | null} id */
  function follow(id) {
    following.abort();
    following = new AbortController();
    const stop = following.signal;
    shown = undefined;
    fill(tables);
    if (!id) {
      say(offer);
      return;
    }
    const progress = drawing(id);
    say(progress.element);
    watch(stop, () =>
      look(id, stop, progress).catch((error) => {
        if (stop.aborted || error.isTransient) {
          throw error;
        }
        say(notice("caution", "No error bars:", error.message), offer);
        return undefined;
      }),
    );
  }

  followChoices((/** @type {URLSearchParams} */ query) => {
    if (query.get("draws") !== followed) {
      followed = query.get("draws");
      follow(followed);
    }
  }, signal);
  signal.addEventListener("abort", () => following.abort());
  return { summary, details: h("div.stack", tables, survey.element), shownDraws: () => shown };
}

/** @param {string} id of the bootstrap */
function drawing(id) {
  const meter = /** @type {HTMLProgressElement} */ (h("progress", { "aria-label": "Draws solved so far" }));
  const link = h("a", { href: paths.batch(encodeURIComponent(id)) }, "See or cancel the draws");
  return {
    element: h("div.progress", h("p.note", "Working out the error bars. ", link), meter),
    /** @param {Draws} draws */
    update({ size, finished }) {
      meter.max = Math.max(1, size);
      meter.value = finished;
    },
  };
}

/**
 * @param {ErrorBars} bars
 * @param {string} id of the bootstrap
 */
function intervalsCard({ figures, draws }, id) {
  const head = h("tr", h("td"), h("th.number", "Estimate"), h("th.number", "95% interval"));
  const rows = figures.map(({ label, estimate, interval }) =>
    h("tr", h("th", { scope: "row" }, label), h("td.number", estimate), h("td.number", interval ?? MISSING)),
  );
  const note =
    `From ${count(draws, "draw")} of the respondents. Each draw has its own best rules. ` +
    "The intervals cover sampling error only.";
  return card(
    { title: "95% intervals", note, actions: undefined },
    scrolling("Table of intervals", h("table.estimates", h("thead", head), h("tbody", rows))),
    h("p", h("a", { href: paths.batch(id) }, "See every draw")),
  );
}
