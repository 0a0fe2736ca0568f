// A chart as a file for a paper: on white and of one size, whatever the screen.

import { h } from "../ui/dom.js";
import { readTheme } from "./style.js";

const SIZE = { width: 800, height: 480 };

export function toPng(echarts, plot) {
  const canvas = h("canvas");
  const chart = drawn(echarts.init(canvas, null, { ...SIZE, devicePixelRatio: 3 }), plot);
  return new Promise((resolve) => canvas.toBlob(resolve)).finally(() => chart.dispose());
}

export function toSvg(echarts, plot) {
  const chart = drawn(echarts.init(null, null, { ...SIZE, renderer: "svg", ssr: true }), plot);
  const svg = serialize(chart.getZr().painter.renderToVNode({ useViewBox: true }));
  chart.dispose();
  return new Blob([svg], { type: "image/svg+xml" });
}

function drawn(chart, plot) {
  const theme = readTheme(document.getElementById("paper"));
  chart.setOption({ ...plot.option(theme, SIZE.width), backgroundColor: theme.surface });
  return chart;
}

// The renderToSVGString of ECharts 5.3 escapes nothing, so a label could become markup.
function serialize({ tag, attrs, text, children }) {
  const attributes = Object.entries(attrs ?? {}).map(([name, value]) => ` ${name}="${escaped(value)}"`);
  return `<${tag}${attributes.join("")}>${escaped(text ?? "")}${(children ?? []).map(serialize).join("")}</${tag}>`;
}

function escaped(text) {
  return String(text).replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
