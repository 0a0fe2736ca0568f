import { number } from "../text/format.js";
import { LEVELS, RATIOS } from "../text/terms.js";
import { groupHeading, keysAlong, openGroup, position } from "./groups.js";
import { frame, xAxis, yAxis } from "./style.js";

/** @returns {import("./chart.js").Plot} a ratio over two parameters. A cell without that figure has a cross. */
export function heatMap(groups, across, up, ratio) {
  const { name, format } = RATIOS[ratio];
  const [columns, rows] = [keysAlong(groups, across), keysAlong(groups, up)];
  const cells = groups.map((group) => ({
    x: position(columns, group.key[across]),
    y: position(rows, group.key[up]),
    value: group.ratios[ratio].mean,
  }));
  const known = cells.map(({ value }) => value).filter((value) => value !== null);
  const [min, max] = known.length > 0 ? [Math.min(...known), Math.max(...known)] : [1, 1];
  return {
    size: cells.length,
    open: (i) => openGroup(groups[i]),
    describe: (i) => [
      groupHeading(groups[i], groups),
      [name, format(cells[i].value)],
      ...LEVELS.slice(0, 2).map((level) => [level.name, number(groups[i].welfare[level.key].mean)]),
    ],
    neighbour(i, right, above) {
      const next = cells.findIndex(({ x, y }) => x === cells[i].x + right && y === cells[i].y + above);
      return next < 0 ? i : next;
    },
    option: (theme, width) => ({
      ...frame(theme, { top: 60 }),
      title: {
        text: name,
        right: 0,
        top: 0,
        padding: 5,
        textStyle: { color: theme.muted, fontSize: 12, fontWeight: 400 },
      },
      visualMap: {
        min,
        max: max > min ? max : min + 1,
        text: [format(max), format(min)],
        textStyle: { color: theme.muted },
        orient: "horizontal",
        right: 0,
        top: 20,
        itemWidth: 10,
        itemHeight: 110,
        hoverLink: false,
        inRange: { color: (max > min ? ["low", "middle", "high"] : ["low", "low"]).map((end) => theme[`heat-${end}`]) },
      },
      xAxis: xAxis(theme, across, {
        data: columns.map((key) => key.tick),
        axisLabel: { interval: labelsSkipped(columns, width / 80) },
      }),
      yAxis: yAxis(theme, up, {
        type: "category",
        data: rows.map((key) => key.tick),
        axisLabel: { color: theme.muted, interval: labelsSkipped(rows, 12) },
        splitLine: { show: false },
      }),
      series: [
        {
          type: "heatmap",
          progressive: 0,
          itemStyle: {
            borderColor: theme.surface,
            borderWidth: width / columns.length > 9 && rows.length < 30 ? 1 : 0,
          },
          emphasis: { itemStyle: { borderColor: theme.ordinal, borderWidth: 2 } },
          data: cells.map(({ x, y, value }) =>
            value !== null
              ? [x, y, value]
              : {
                  value: [x, y, min],
                  itemStyle: { color: theme.surface },
                  label: { show: true, color: theme.muted, formatter: () => "×" },
                },
          ),
        },
      ],
    }),
  };
}

function labelsSkipped(keys, room) {
  return Math.ceil(keys.length / room) - 1;
}
