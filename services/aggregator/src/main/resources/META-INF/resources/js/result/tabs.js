// All that a result has beyond its first screen, sorted into tabs.

import { chartCard } from "../charts/chart.js";
import { thresholdBars } from "../charts/thresholds.js";
import { beliefsCard } from "../rule/beliefs.js";
import { compareCard } from "../rule/compare.js";
import { h } from "../ui/dom.js";
import { tabs } from "../ui/tabs.js";
import { adoptedRuleCard, hasUnadoptedRule } from "./adopted.js";
import { ballotCard } from "./ballot.js";
import { certificateCard } from "./certificate.js";
import { departuresCard } from "./departures.js";
import { ERROR_BARS_TAB } from "./errorbars.js";
import { payoffsCard } from "./payoffs.js";
import { questionsCard } from "./questions.js";
import { typesCard } from "./types.js";
import { exactWelfareCard } from "./welfare.js";

/**
 * @typedef {import("./adopted.js").Result} Result
 * @typedef {import("./adopted.js").Place} Place
 */

/**
 * @param {Result} result
 * @param {Place} place
 * @param {HTMLElement} errorBars the content of that tab, which follows the draws even while it is closed
 * @param {AbortSignal} signal
 */
export function resultTabs(result, place, errorBars, signal) {
  const questions = { key: "questions", title: "Questions", content: () => questionsCard(result, place, signal) };
  return tabs(
    "Details of the result",
    [
      { key: "rule", title: "The rule", content: () => theRule(result, place, signal) },
      ...(result.questions ? [questions] : []),
      { key: "gains", title: "Who gains", content: () => [payoffsCard(result), typesCard(result)] },
      { key: "compare", title: "Compare", content: () => [compareCard(result, place), beliefsCard(result, place)] },
      { key: ERROR_BARS_TAB, title: "Error bars", content: () => errorBars },
      { key: "proof", title: "Proof", content: () => proof(result, place) },
    ],
    signal,
  );
}

/**
 * @param {Result} result
 * @param {Place} place
 * @param {AbortSignal} signal
 */
function theRule(result, place, signal) {
  const ballot = ballotCard(result, place);
  return [
    h("div.columns", adoptedRuleCard(result, place), ballot.element),
    result.verdict.recommended === "cardinal" && departuresCard(result, place, ballot.tryTally),
    thresholdsCard(result, place, signal),
  ];
}

/**
 * The certificate is for the result's own rule. Where that is not the one to adopt, this is the only tab that lists it.
 * @param {Result} result
 * @param {Place} place
 */
function proof(result, place) {
  return [
    h("div.columns", certificateCard(result, place), exactWelfareCard(result)),
    hasUnadoptedRule(result) && departuresCard(result, place, null),
  ];
}

/**
 * @param {Result} result
 * @param {Place} place
 * @param {AbortSignal} signal
 */
function thresholdsCard(result, { fileName }, signal) {
  const bars = thresholdBars(result);
  const scope = result.questions ? " for the whole agenda" : "";
  const abstentions = result.votesNeeded ? " that ignores abstentions, which the rule to adopt need not do" : "";
  const chart = chartCard({
    title: "Welfare by threshold",
    note: `Each bar is one majority rule${scope}${abstentions}.${bars.isCut ? " A fading bar goes deeper." : ""}`,
    fileName: `${fileName}-thresholds`,
    controls: undefined,
    isTall: false,
    signal,
  });
  chart.draw(bars);
  return chart.element;
}
