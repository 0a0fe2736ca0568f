import { digitsApart, number } from "../text/format.js";
import { LEVELS } from "../text/terms.js";
import { groupHeading, openGroup } from "./groups.js";
import { frame, legend, xAxis, yAxis } from "./style.js";

/**
 * @param {string} [slice] what the other parameter is held at
 * @returns {import("./chart.js").Plot} the four levels of welfare along one parameter
 */
export function curves(unsorted, parameter, slice) {
  const middle = ({ key }) => key[parameter].min / 2 + key[parameter].max / 2;
  const groups = unsorted.toSorted((a, b) => middle(a) - middle(b));
  const xs = groups.map(middle);
  const isLog = looksGeometric(xs);
  // One digit more than tells the ends apart does so for the ticks between them.
  const digits = 1 + digitsApart([xs[0], xs.at(-1)], 3);
  const quantity = groups.some((group) => group.finished > 1) ? "Mean welfare" : "Welfare";
  return {
    size: groups.length,
    xs,
    open: (i) => openGroup(groups[i]),
    describe: (i) => [
      groupHeading(groups[i], groups),
      ...LEVELS.map(({ key, name }) => [name, number(groups[i].welfare[key].mean)]),
    ],
    option: (theme, width) => ({
      ...frame(theme, { top: width < 440 ? 80 : 56 }),
      legend: legend(theme),
      xAxis: xAxis(theme, isLog ? `${parameter} (log scale)` : parameter, {
        type: isLog ? "log" : "value",
        min: "dataMin",
        max: "dataMax",
        minInterval: xs.every(Number.isInteger) ? 1 : 0,
        axisLabel: { formatter: (x) => number(x, digits) },
      }),
      yAxis: yAxis(theme, slice ? `${quantity} at ${slice}` : quantity),
      series: LEVELS.map(({ key, name, dashes }) => ({
        type: "line",
        name,
        color: theme[key],
        lineStyle: { type: dashes, width: 2.25 },
        emphasis: { lineStyle: { width: 2.25 } },
        // Where it meets the cardinal curve, the ordinal one shows through its dashes.
        z: key === "cardinal" ? 2 : 3,
        symbol: "circle",
        symbolSize: 6,
        showSymbol: groups.length <= 12,
        data: groups.map((group, i) => [xs[i], group.welfare[key].mean]),
      })),
    }),
  };
}

/** Whether ascending values span decades, with half of them crowded at the low end. */
function looksGeometric(xs) {
  return xs[0] > 0 && xs.at(-1) >= 100 * xs[0] && xs[(xs.length - 1) >> 1] < xs.at(-1) / 5;
}
