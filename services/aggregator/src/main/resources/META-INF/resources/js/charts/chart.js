// A card with an ECharts chart that follows the theme, works by keyboard, and can be saved.

import { save } from "../server/download.js";
import { button, card } from "../ui/controls.js";
import { announce, fill, h } from "../ui/dom.js";
import { state } from "../ui/states.js";
import { toPng, toSvg } from "./picture.js";
import { readTheme, tooltipStyle } from "./style.js";

/**
 * @typedef {object} Plot What to draw. Its points are the data of its first series.
 * @property {(theme: object, width: number) => object} option for ECharts, without a tooltip
 * @property {number} size how many points there are
 * @property {(point: number) => [string, ...string[][]]} describe a heading, then pairs of a name and a figure
 * @property {number[]} [xs] each point's place, if the pointer need only be above or below it
 * @property {(point: number) => void} [open] what a click does
 * @property {(point: number, right: number, up: number) => number} [neighbour] where an arrow key leads
 */

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

const library = () => import("../../webjars/echarts/5.3.1/dist/echarts.esm.min.js");

/** @returns {{element: HTMLElement, draw: (plot: Plot) => Promise<void>}} */
export function chartCard({ title, note, fileName, controls, isTall, signal }) {
  const canvas = h(`div.chart.${isTall ? "tall" : ""}`, {
    role: "application",
    "aria-roledescription": "chart",
    "aria-label": `${title}. The arrow keys read its points.`,
    tabindex: 0,
    onkeydown,
    onblur: () => chart?.dispatchAction({ type: "hideTip" }),
  });
  const empty = h("div");
  const saving = (format, toBlob) =>
    button(format.toUpperCase(), async () => save(await toBlob(await library(), plot), `${fileName}.${format}`), {
      kind: "quiet",
      label: `Save as ${format.toUpperCase()}`,
    });
  const actions = [saving("svg", toSvg), saving("png", toPng)];
  const element = card({ title, note, actions }, controls && h("div.row.fields", controls), canvas);
  let chart = null;
  let plot = null;
  let point = -1;

  async function draw(next) {
    const echarts = await library().catch(() => null);
    plot = next;
    const isDrawable = echarts !== null && plot.size > 0;
    [canvas, ...actions].forEach((part) => (part.hidden = !isDrawable));
    empty.remove();
    if (!isDrawable) {
      element.append(
        fill(
          empty,
          echarts
            ? state("Nothing to draw", "No result has this figure.")
            : state("The chart could not be loaded", "Reload the page to try again."),
        ),
      );
    } else if (!signal.aborted) {
      // Not the SVG renderer, whose style attributes the content security policy forbids.
      chart ??= start(echarts.init(canvas, null, { renderer: "canvas" }));
      render();
    }
  }

  function start(created) {
    const resizes = new ResizeObserver(render);
    resizes.observe(canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", render, { signal });
    signal.addEventListener("abort", () => {
      resizes.disconnect();
      created.dispose();
      chart = null;
    });
    created.on("click", ({ dataIndex }) => !plot.xs && plot.open?.(dataIndex));
    created.getZr().on("click", ({ offsetX, offsetY }) => {
      if (plot.xs && created.containPixel("grid", [offsetX, offsetY])) {
        const distances = plot.xs.map((x) => Math.abs(created.convertToPixel({ xAxisIndex: 0 }, x) - offsetX));
        plot.open?.(distances.indexOf(Math.min(...distances)));
      }
    });
    return created;
  }

  function render() {
    if (!chart || canvas.clientWidth === 0) {
      return;
    }
    const theme = readTheme(document.documentElement);
    const tooltip = { ...tooltipStyle(theme), trigger: plot.xs ? "axis" : "item", formatter };
    chart.resize();
    chart.setOption({ ...plot.option(theme, canvas.clientWidth), tooltip }, { notMerge: true });
  }

  // An element, since ECharts would read a string as markup.
  function formatter(hovered) {
    const [heading, ...rows] = plot.describe([hovered].flat()[0].dataIndex);
    return h(
      "div.tooltip",
      h("strong", heading),
      rows.map(([name, figure]) => [h("span", name), h("span.number", figure)]),
    );
  }

  function onkeydown(event) {
    if (event.key === "Enter" && point >= 0 && point < plot.size) {
      plot.open?.(point);
    } else if (chart && event.key in ARROWS) {
      event.preventDefault();
      const [right, up] = ARROWS[event.key];
      const next = point < 0 || point >= plot.size ? 0 : (plot.neighbour?.(point, right, up) ?? point + right + up);
      point = Math.max(0, Math.min(plot.size - 1, next));
      chart.dispatchAction({ type: "downplay" });
      chart.dispatchAction({ type: "highlight", seriesIndex: 0, dataIndex: point });
      chart.dispatchAction({ type: "showTip", seriesIndex: 0, dataIndex: point });
      announce(plot.describe(point).flat().join(", "));
    }
  }

  return { element, draw };
}
