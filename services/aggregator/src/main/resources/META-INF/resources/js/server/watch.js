// Keeps a view up to date, through outages too.

import { fill, h } from "../ui/dom.js";
import { failure, loading } from "../ui/states.js";

const RETRY_MILLIS = 2000;
const HIDDEN_MILLIS = 10_000;
const banner = document.getElementById("connection");

/**
 * Runs `step` again and again until the reader leaves. During an outage, what was last shown stays.
 *
 * @param {(show: (content: Node) => void) => Promise<number | undefined>} step fetches and shows; resolves to the
 *   milliseconds until its next turn, or to nothing when it is done
 * @returns {{element: HTMLElement, refresh: () => void}} where it shows, and a way to bring the next turn forward
 */
export function watch(signal, step) {
  const element = h("div", loading());
  let shown = null;
  let isDue = false;
  let wake = () => {};

  function show(content) {
    signal.throwIfAborted();
    if (content !== shown) {
      shown = content;
      fill(element, content);
    }
  }

  function refresh() {
    isDue = true;
    wake();
  }

  async function turn() {
    try {
      const pause = await step(show);
      fill(banner);
      return pause;
    } catch (error) {
      if (signal.aborted) {
        return undefined;
      }
      if (!error.isTransient || !shown) {
        fill(element, failure(error));
      }
      const outage = `${error.status === 0 ? "Offline. " : ""}${error.message} The page keeps trying.`;
      if (banner.textContent !== outage || !error.isTransient) {
        fill(banner, error.isTransient && outage);
      }
      return error.isTransient ? RETRY_MILLIS : undefined;
    }
  }

  async function run() {
    while (!signal.aborted) {
      isDue = false;
      const start = performance.now();
      const pause = await turn();
      if (pause === undefined) {
        return;
      }
      // A server that is slow to answer is asked less often.
      const patience = Math.min(2 * (performance.now() - start), HIDDEN_MILLIS);
      await new Promise((resolve) => {
        wake = resolve;
        setTimeout(resolve, isDue ? 0 : Math.max(pause, document.hidden ? HIDDEN_MILLIS : patience));
      });
    }
  }

  document.addEventListener("visibilitychange", refresh, { signal });
  addEventListener("online", refresh, { signal });
  signal.addEventListener("abort", () => fill(banner));
  run();
  return { element, refresh };
}
