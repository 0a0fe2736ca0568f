// The charts of a batch. The server does the grouping, so they cost the same for a million results as for a hundred.

import { chartCard } from "../charts/chart.js";
import { curves } from "../charts/curves.js";
import { keysAlong, position } from "../charts/groups.js";
import { heatMap } from "../charts/heatmap.js";
import { histogram } from "../charts/histogram.js";
import { get } from "../server/api.js";
import { RATIO_OPTIONS, shortId } from "../text/terms.js";
import { remember } from "../ui/address.js";
import { field, select, setOptions } from "../ui/controls.js";
import { tell } from "../ui/dialogs.js";

/** A select whose choice is kept in the address under `key`. */
function choice(query, key, options, fallback, redraw) {
  const element = select(options, query.get(key) ?? fallback, () => {
    remember({ [key]: element.value });
    redraw().catch((error) => error.name === "AbortError" || tell("The chart could not be redrawn", error.message));
  });
  return element;
}

/** The parameters as options, those with the most values first. */
function parameterOptions(batch) {
  return batch.parameters.toSorted((a, b) => b.size - a.size).map(({ name }) => [name, name]);
}

/** Fetches groups. An answer that a later question has overtaken comes back as null. */
function groupSource(batch, signal) {
  let asked = 0;
  return async (by) => {
    const turn = ++asked;
    const { groups } = await get(`batches/${batch.id}/summary`, { by: by.join(","), view: "brief" }, signal);
    // A parameter too large for a double has no place on an axis.
    return turn === asked
      ? groups.filter(({ key }) => by.every((name) => key[name].min !== null && key[name].max !== null))
      : null;
  };
}

/** @returns {import("./view.js").Panel} */
export function histogramPanel({ batch, query, signal }) {
  let latest = null;
  const ratio = choice(query, "histogram", RATIO_OPTIONS, batch.maximize, () => update(latest));
  const { element, draw } = chartCard({
    title: "Distribution of the gain",
    note: "Bins are not all equally wide. A grey bar stands for a single value.",
    fileName: `${shortId(batch)}-histogram`,
    controls: field("Figure", ratio),
    signal,
  });

  function update(summary) {
    latest = summary;
    return draw(histogram(summary, ratio.value));
  }

  return { element, update };
}

/** @returns {import("./view.js").Panel} */
export function curvesPanel({ batch, query, signal }) {
  const names = parameterOptions(batch);
  const groupsBy = groupSource(batch, signal);
  const along = choice(query, "along", names, null, update);
  let slice = query.get("at");
  const at = choice(query, "at", [], null, () => {
    slice = at.value;
    return update();
  });
  const { element, draw } = chartCard({
    title: "Welfare curves",
    note:
      names.length > 2
        ? "Each point is the mean over the other parameters. Click to open the environment that gains most there."
        : "Click a point to open its environment.",
    fileName: `${shortId(batch)}-curves`,
    controls: names.length > 1 && [field("Along", along), names.length === 2 && field("With", at)],
    isTall: true,
    signal,
  });

  async function update() {
    const parameter = along.value;
    const other = names.length === 2 && names.find(([name]) => name !== parameter)[0];
    let groups = await groupsBy(other ? [other, parameter] : [parameter]);
    if (groups && other) {
      const keys = keysAlong(groups, other);
      const options = keys.map((key, i) => [
        // An address keeps the value, and for a twin of the one before it, its position too.
        key.min === keys[i - 1]?.min ? `${key.min}@${key.position}` : String(key.min),
        `${other} = ${key.label}`,
      ]);
      if (options.map(([, text]) => text).join("") !== at.textContent) {
        setOptions(at, options, slice);
      }
      groups = groups.filter(({ key }) => position(keys, key[other]) === at.selectedIndex);
    }
    if (groups) {
      await draw(curves(groups, parameter, at.selectedOptions[0]?.text));
    }
  }

  return { element, update };
}

/** @returns {import("./view.js").Panel} */
export function heatMapPanel({ batch, query, signal }) {
  const names = parameterOptions(batch);
  const groupsBy = groupSource(batch, signal);
  const across = choice(query, "across", names, names[0][0], () => update(null, up));
  const up = choice(query, "up", names, names[1][0], () => update(null, across));
  const ratio = choice(query, "colour", RATIO_OPTIONS, null, update);
  const { element, draw } = chartCard({
    title: "Heat map",
    note: "Click a cell to open its environment. A cell that stands for several shows their mean, and opens the one that gains most.",
    fileName: `${shortId(batch)}-heat-map`,
    controls: [field("Across", across), field("Up", up), field("Colour", ratio)],
    isTall: true,
    signal,
  });

  /** @param yielding the axis that moves on if both name one parameter */
  async function update(_summary, yielding = up) {
    if (across.value === up.value) {
      yielding.value = names.find(([name]) => name !== yielding.value)[0];
      remember({ across: across.value, up: up.value });
    }
    const groups = await groupsBy([up.value, across.value]);
    if (groups) {
      await draw(heatMap(groups, across.value, up.value, ratio.value));
    }
  }

  return { element, update };
}
