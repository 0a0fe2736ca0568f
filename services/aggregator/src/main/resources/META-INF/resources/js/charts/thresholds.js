import { count, number } from "../text/format.js";
import { parse, scientific, shift, toDouble } from "../text/fraction.js";
import { frame, legend, xAxis, yAxis } from "./style.js";

/** @returns {import("./chart.js").Plot} the welfare of each majority rule, under that of the result's own rule */
export function thresholdBars({ thresholds, bestThreshold, welfare, status }) {
  const exact = thresholds.map((entry) => parse(entry.welfare.exact));
  const cardinal = parse(welfare.cardinal.exact);
  // Welfare may not fit a double, so it is drawn in units of a power of ten when it is extreme.
  const { exponent } = scientific(cardinal);
  const unit = Math.abs(exponent) > 6 ? exponent : 0;
  const top = toDouble(shift(cardinal, -unit));
  // Poor thresholds can lose so much that the good ones would be too flat to compare.
  const heights = exact.map((x) => Math.max(-top, toDouble(shift(x, -unit))));
  const isCut = heights.includes(-top);
  const ruleName = status === "optimal" ? "Best anonymous rule" : "Best rule found";
  return {
    size: thresholds.length,
    xs: thresholds.map((_, i) => i),
    describe: (i) => [
      `At least ${count(i + 1)} for${i + 1 === bestThreshold ? " (best)" : ""}`,
      ["Welfare", number(exact[i])],
    ],
    option: (theme) => ({
      ...frame(theme, { top: 40 }),
      legend: { ...legend(theme), data: [ruleName] },
      xAxis: xAxis(theme, "Agents who must be for the reform", { data: thresholds.map((entry) => entry.threshold) }),
      yAxis: yAxis(theme, unit === 0 ? "Welfare" : `Welfare, in units of ${number(shift([1n, 1n], unit))}`, {
        min: isCut ? -top : null,
        max: 1.15 * top,
        axisLabel: { color: theme.muted, showMaxLabel: false, showMinLabel: !isCut, formatter: (y) => number(y) },
      }),
      series: [
        {
          type: "bar",
          cursor: "default",
          barMaxWidth: 56,
          data: exact.map((x, i) => ({
            value: heights[i],
            itemStyle: { color: i + 1 === bestThreshold ? theme.ordinal : grey(theme, heights[i] === -top) },
            label: {
              show: thresholds.length <= 5 || i + 1 === bestThreshold,
              position: "top",
              color: theme.ink,
              backgroundColor: theme.surface,
              padding: [1, 3],
              formatter: () => `${i + 1 === bestThreshold ? "best: " : ""}${number(x, 4)}`,
            },
          })),
        },
        {
          type: "line",
          name: ruleName,
          color: theme.cardinal,
          symbol: "none",
          lineStyle: { width: 2 },
          data: [],
          markLine: {
            silent: true,
            symbol: "none",
            precision: -1,
            label: { show: false },
            lineStyle: { type: "solid", width: 2 },
            data: [{ yAxis: top }],
          },
        },
      ],
    }),
  };
}

/** A bar that is cut off fades out, and so shows no end. */
function grey(theme, isCut) {
  const colorStops = [
    { offset: 0.5, color: theme.firstBest },
    { offset: 1, color: theme.surface },
  ];
  return isCut ? { type: "linear", x: 0, y: 0, x2: 0, y2: 1, colorStops } : theme.firstBest;
}
