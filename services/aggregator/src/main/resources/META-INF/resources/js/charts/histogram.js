import { count, NEGLIGIBLE, percent } from "../text/format.js";
import { RATIOS } from "../text/terms.js";
import { frame, xAxis, yAxis } from "./style.js";

/** @returns {import("./chart.js").Plot} the bins of a summary's ratio */
export function histogram(summary, ratio) {
  const { name, format } = RATIOS[ratio];
  const bins = summary.ratios[ratio].histogram ?? [];
  const total = summary.ratios[ratio].count;
  const labels = bins.map(({ from, to }) => {
    if (to === null) {
      return `${format(from)} or more`;
    }
    if (from !== to && format(from) === "0%" && format(to) === "0.01%") {
      return NEGLIGIBLE;
    }
    return from === to ? `exactly ${format(from)}` : `${format(from)}–${format(to)}`.replace(/%(–.*%)/, "$1");
  });
  return {
    size: bins.length,
    xs: bins.map((_, i) => i),
    describe: (i) => [labels[i], ["Results", count(bins[i].count)], ["Share", percent(bins[i].count / total)]],
    option(theme, width) {
      const room = width / bins.length;
      const isCrowded = room < 96;
      return {
        ...frame(theme, { top: 38, left: isCrowded ? (labels.includes(NEGLIGIBLE) ? 40 : 20) : 8 }),
        xAxis: xAxis(theme, name, {
          data: labels,
          nameGap: isCrowded ? 84 : 32,
          axisLabel: { rotate: isCrowded ? 45 : 0, hideOverlap: false, interval: room < 20 ? 1 : 0 },
        }),
        yAxis: yAxis(theme, "Results", { minInterval: 1, nameGap: 20 }),
        series: [
          {
            type: "bar",
            cursor: "default",
            barCategoryGap: "12%",
            barMaxWidth: 90,
            labelLayout: { hideOverlap: true },
            label: {
              show: true,
              position: "top",
              color: theme.muted,
              formatter: ({ value }) => (value ? count(value) : ""),
            },
            data: bins.map((bin) => ({
              value: bin.count,
              itemStyle: { color: bin.from === bin.to ? theme.firstBest : theme.cardinal },
            })),
          },
        ],
      };
    },
  };
}
