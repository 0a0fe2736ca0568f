// Judging a rule takes far less than finding the best one. So a body that is refused as too large can still have its own
// rule judged. It has no result and no batch, so it is kept in the tab's storage while that view is open.

import { paths, setTitle } from "../ui/address.js";
import { linkButton } from "../ui/controls.js";
import { h } from "../ui/dom.js";
import { notice, state } from "../ui/states.js";
import { ownRuleCard } from "./compare.js";

/** @typedef {{name?: string, types: {name?: string, count: string | number}[]}} Body An environment as it was submitted. */

const KEY = "anonvote.refused";
const TITLE = "Judge your own rule";
const TOO_LARGE = 413;

/** The places of a whole environment. A refusal at one of its numbers would be the same when a rule is judged. */
const WHOLE_BODY = /^(environments?(\[0])?)?$/;

/** A longer document is not one body, and might not fit into the browser's storage. */
const MOST_CHARACTERS = 1_000_000;

/**
 * Offers to judge a rule, if a submission of one environment in JSON was refused as too large.
 * @param {Error & {status?: number, place?: string}} error
 * @param {string | Blob} submission
 * @returns {Promise<HTMLElement | null>}
 */
export async function offerToJudge(error, submission) {
  const size = typeof submission === "string" ? submission.length : submission.size;
  if (error.status !== TOO_LARGE || !WHOLE_BODY.test(error.place ?? "") || size > MOST_CHARACTERS) {
    return null;
  }
  const environment = onlyEnvironment(await new Blob([submission]).text());
  if (!environment) {
    return null;
  }
  const link = linkButton(TITLE, paths.judge);
  link.addEventListener("click", () => sessionStorage.setItem(KEY, JSON.stringify({ environment, reason: error.message })));
  return h("div.row", link, h("span.note", "The best rule is out of reach, but the one in force may still be judged."));
}

export function refusedView() {
  setTitle(TITLE);
  const kept = sessionStorage.getItem(KEY);
  if (!kept) {
    const why = "This view is for a body that was refused as too large to solve, and this tab has sent none.";
    return state("Nothing to judge", why, linkButton("Describe a committee", paths.start));
  }
  /** @type {{environment: Body, reason: string}} */
  const { environment, reason } = JSON.parse(kept);
  const back = h("nav.crumbs", { "aria-label": "Breadcrumb" }, h("a", { href: paths.start }, "Back to the start"));
  return h(
    "div.stack",
    h("header.stack.tight", back, h("h1", TITLE)),
    notice("caution", `${environment.name || "This body"} was not solved:`, reason),
    ownRuleCard(environment),
  );
}

/**
 * @param {string} text a submission
 * @returns {Body | null} its environment with every number as the text that it had, or null unless it has exactly one
 */
function onlyEnvironment(text) {
  const stringOrNumber = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;
  let document;
  try {
    document = JSON.parse(text.replace(stringOrNumber, (token) => (token.startsWith('"') ? token : `"${token}"`)));
  } catch {
    // A table or JSON Lines can be read only by the server, which refuses to.
    return null;
  }
  const [first, ...others] = [document?.environments ?? document?.environment ?? document].flat();
  return others.length === 0 && Array.isArray(first?.types) ? first : null;
}
