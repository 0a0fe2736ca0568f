// The look that all charts share. Labels are made by functions, as ECharts reads a string as a template.

import { number } from "../text/format.js";

/** The variables of theme.css that hold at an element. */
export function readTheme(element) {
  const style = getComputedStyle(element);
  const names = [
    "surface",
    "line",
    "edge",
    "ink",
    "muted",
    "sans",
    "ordinal",
    "cardinal",
    "weighted",
    "firstBest",
    "heat-low",
    "heat-middle",
    "heat-high",
  ];
  return Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`).trim()]));
}

export function frame(theme, margins = {}) {
  return {
    animation: false,
    textStyle: { fontFamily: theme.sans, color: theme.muted },
    grid: { left: 8, right: 20, top: 32, bottom: 30, containLabel: true, ...margins },
  };
}

export function xAxis(theme, name, { axisLabel, ...rest } = {}) {
  return {
    name,
    nameLocation: "middle",
    nameGap: 32,
    nameTextStyle: { color: theme.muted },
    axisLine: { show: true, onZero: false, lineStyle: { color: theme.edge } },
    axisTick: { alignWithLabel: true, lineStyle: { color: theme.edge } },
    axisLabel: { color: theme.muted, margin: 10, hideOverlap: true, ...axisLabel },
    splitLine: { show: false },
    ...rest,
  };
}

export function yAxis(theme, name, rest = {}) {
  return {
    name,
    nameTextStyle: { color: theme.muted, align: "left" },
    axisLine: { show: false },
    axisTick: { show: false },
    axisLabel: { color: theme.muted, formatter: (value) => (typeof value === "number" ? number(value) : value) },
    splitLine: { lineStyle: { color: theme.line } },
    ...rest,
  };
}

export function legend(theme) {
  return {
    top: 0,
    right: 0,
    itemWidth: 28,
    itemStyle: { opacity: 0 },
    selectedMode: false,
    textStyle: { color: theme.ink },
  };
}

export function tooltipStyle(theme) {
  return {
    confine: true,
    transitionDuration: 0,
    backgroundColor: theme.surface,
    borderColor: theme.line,
    textStyle: { color: theme.ink, fontFamily: theme.sans },
  };
}
