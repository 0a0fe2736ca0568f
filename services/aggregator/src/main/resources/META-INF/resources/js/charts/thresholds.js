import { count, number } from "../text/format.js";
import { parse, scientific, shift, toDouble } from "../text/fraction.js";
import { frame, legend, xAxis, yAxis } from "./style.js";

/** @returns {import("./chart.js").Plot & {isCut: boolean}} the welfare of each plain majority rule, under that of the result's own rule */
export function thresholdBars({ thresholds, welfare, status, verdict }) {
  const exact = thresholds.map((entry) => parse(entry.welfare.exact));
  const cardinal = parse(welfare.cardinal.exact);
  // With neutral agents, the best majority rule may be better than every plain one.
  const best = thresholds.findIndex((entry) => entry.welfare.exact === welfare.ordinal.exact);
  const [a, b] = [cardinal, ...exact.toReversed()].find(([numerator]) => numerator !== 0n) ?? [1n, 1n];
  const scale = [a < 0n ? -a : a, b];
  // Welfare may not fit a double, so it is drawn in units of a power of ten when it is extreme.
  const { exponent } = scientific(scale);
  const unit = Math.abs(exponent) > 6 ? exponent : 0;
  const height = (x) => toDouble(shift(x, -unit));
  const top = height(scale);
  // Poor thresholds can lose so much that the good ones would be too flat to compare.
  const heights = exact.map((x) => Math.max(-top, height(x)));
  const isCut = exact.some((x) => height(x) < -top);
  const ruleName = status !== "optimal" ? "Best rule found" : `Best ${verdict.restrictions ? "allowed" : "anonymous"} rule`;
  const lines = [
    { name: ruleName, level: "cardinal", type: "solid" },
    best < 0 && { name: "Best majority rule", level: "ordinal", type: [7, 4] },
  ].filter(Boolean);
  return {
    isCut,
    size: thresholds.length,
    xs: thresholds.map((_, i) => i),
    describe: (i) => [
      `At least ${count(thresholds[i].threshold)} for${i === best ? " (best)" : ""}`,
      ["Welfare", number(exact[i])],
    ],
    option: (theme, width) => ({
      ...frame(theme, { top: lines.length > 1 && width < 440 ? 72 : 48 }),
      legend: { ...legend(theme), data: lines.map(({ name }) => name) },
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
            itemStyle: { color: i === best ? theme.ordinal : grey(theme, height(x) < -top) },
            label: {
              show: thresholds.length <= 5 || i === best,
              position: "top",
              color: theme.ink,
              backgroundColor: theme.surface,
              padding: [1, 3],
              formatter: () => `${i === best ? "best: " : ""}${number(x, 4)}`,
            },
          })),
        },
        ...lines.map(({ name, level, type }) => ({
          type: "line",
          name,
          color: theme[level],
          symbol: "none",
          lineStyle: { type, width: 2 },
          data: [],
          markLine: {
            silent: true,
            symbol: "none",
            precision: -1,
            label: { show: false },
            lineStyle: { type, width: 2 },
            data: [{ yAxis: height(parse(welfare[level].exact)) }],
          },
        })),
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
