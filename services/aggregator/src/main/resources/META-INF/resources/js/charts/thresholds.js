import { count, number } from "../text/format.js";
import { parse, scientific, shift, toDouble } from "../text/fraction.js";
import { frame, legend, xAxis, yAxis } from "./style.js";

/** @returns {import("./chart.js").Plot} the welfare of each majority rule, under that of the result's own rule */
export function thresholdBars({ thresholds, bestThreshold, welfare, status }) {
  const exact = thresholds.map((entry) => parse(entry.welfare.exact));
  const cardinal = parse(welfare.cardinal.exact);
  // Welfare may not fit a double, so it is drawn in units of a power of ten when it is extreme.
  const largest = Math.max(...[cardinal, ...exact].filter(([top]) => top !== 0n).map((x) => scientific(x).exponent));
  const unit = Math.abs(largest) > 6 ? largest : 0;
  const height = (x) => toDouble(shift(x, -unit));
  const ruleName = status === "optimal" ? "Best anonymous rule" : "Best rule found";
  return {
    size: thresholds.length,
    xs: thresholds.map((_, i) => i),
    describe: (i) => [`At least ${count(i + 1)} for${i + 1 === bestThreshold ? " (best)" : ""}`, ["Welfare", number(exact[i])]],
    option: (theme) => ({
      ...frame(theme, { top: 40 }),
      legend: { ...legend(theme), data: [ruleName] },
      xAxis: xAxis(theme, "Agents who must be for the reform", { data: thresholds.map((entry) => entry.threshold) }),
      yAxis: yAxis(theme, unit === 0 ? "Welfare" : `Welfare, × 1e${unit}`),
      series: [{
        type: "bar",
        cursor: "default",
        barMaxWidth: 56,
        data: exact.map((x, i) => ({
          value: height(x),
          itemStyle: { color: i + 1 === bestThreshold ? theme.ordinal : theme.firstBest },
          label: {
            show: thresholds.length <= 5 || i + 1 === bestThreshold,
            position: x[0] < 0n ? "top" : "bottom",
            color: theme.ink,
            textBorderColor: theme.surface,
            textBorderWidth: 3,
            formatter: () => `${i + 1 === bestThreshold ? "best: " : ""}${number(x, 4)}`,
          },
        })),
      }, {
        type: "line",
        name: ruleName,
        color: theme.cardinal,
        symbol: "none",
        lineStyle: { width: 2 },
        data: thresholds.map(() => height(cardinal)),
        markLine: {
          silent: true,
          symbol: "none",
          precision: -1,
          label: { show: false },
          lineStyle: { type: "solid", width: 2 },
          data: [{ yAxis: height(cardinal) }],
        },
      }],
    }),
  };
}
