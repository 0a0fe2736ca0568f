// An agenda's questions side by side: above, what the standing rule loses on each; below, each one's own best threshold.

import { count, number } from "../text/format.js";
import { scientific, shift, toDouble } from "../text/fraction.js";
import { frame, xAxis, yAxis } from "./style.js";

/** @typedef {Record<string, string>} Theme */

/** Both panels have the same margins, so that a question's bar stands above its dot. */
const MARGINS = { left: 56, right: 20, containLabel: false };

const LONGEST_LABEL = 14;

/** With more questions than this, the dots are drawn smaller. */
const MANY_QUESTIONS = 60;

/**
 * @param {import("../text/agenda.js").QuestionLoss[]} losses the greatest first
 * @param {{bestThreshold: number, agents: number}} result
 * @returns {import("./chart.js").Plot}
 */
export function lossBars(losses, { bestThreshold, agents }) {
  // A loss may not fit a double, so it is drawn in units of a power of ten when it is extreme.
  const exponents = losses.filter(({ loss }) => loss[0] !== 0n).map(({ loss }) => scientific(loss).exponent);
  const largest = exponents.length > 0 ? Math.max(...exponents) : 0;
  const unit = Math.abs(largest) > 3 ? largest : 0;
  const lossName = unit === 0 ? "Welfare lost" : `Welfare lost, in units of 1e${unit}`;
  const places = losses.map((_, i) => i);
  return {
    size: losses.length,
    xs: places,
    describe: (i) => [
      losses[i].name,
      ["Own best threshold", count(losses[i].threshold)],
      ["Own welfare", number(losses[i].own)],
      ["Under the standing rule", number(losses[i].standing)],
      ["Lost", number(losses[i].loss)],
    ],
    option(colours) {
      const theme = /** @type {Theme} */ (colours);
      const axisLabel = { formatter: (/** @type {string} */ i) => shortened(losses[Number(i)].name) };
      return {
        ...frame(theme),
        grid: [
          { ...MARGINS, top: 32, bottom: "55%" },
          { ...MARGINS, top: "57%", bottom: 52 },
        ],
        xAxis: [
          xAxis(theme, "", { data: places, show: false }),
          xAxis(theme, "Questions, the greatest loss first", { data: places, gridIndex: 1, axisLabel }),
        ],
        yAxis: [
          yAxis(theme, lossName, { splitNumber: 3 }),
          yAxis(theme, "Own best threshold", { gridIndex: 1, min: 0, max: agents, minInterval: 1, splitNumber: 3 }),
        ],
        series: [
          {
            type: "bar",
            cursor: "default",
            barMaxWidth: 56,
            color: theme.cardinal,
            data: losses.map(({ loss }) => toDouble(shift(loss, -unit))),
          },
          thresholdDots(theme, losses, bestThreshold),
        ],
      };
    },
  };
}

/**
 * @param {Theme} theme
 * @param {{threshold: number}[]} questions
 * @param {number} standing the best threshold for the whole agenda
 */
function thresholdDots(theme, questions, standing) {
  return {
    type: "scatter",
    cursor: "default",
    xAxisIndex: 1,
    yAxisIndex: 1,
    color: theme.ordinal,
    symbolSize: questions.length > MANY_QUESTIONS ? 4 : 10,
    data: questions.map(({ threshold }) => threshold),
    markLine: {
      silent: true,
      symbol: "none",
      label: { show: false },
      lineStyle: { type: [7, 4], width: 1.5 },
      data: [{ yAxis: standing }],
    },
  };
}

/** @param {string} name */
function shortened(name) {
  const characters = [...name];
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…` : name;
}
