// What the charts of a sweep share: the groups of a summary, and their keys.

import { count, digitsApart, number } from "../text/format.js";
import { go, paths } from "../ui/address.js";

/**
 * The keys of one parameter, ascending, each with a `label` for its values and a `tick` for the least of them. While
 * results are missing, groups at one position may cover different parts of its values, so their keys are joined.
 */
export function keysAlong(groups, parameter, leastDigits = 4) {
  const joined = new Map();
  for (const { min, max, position } of groups.map((group) => group.key[parameter])) {
    const known = joined.get(position) ?? { min, max };
    joined.set(position, { position, min: Math.min(min, known.min), max: Math.max(max, known.max) });
  }
  const keys = [...joined.values()].sort((a, b) => a.min - b.min || a.position - b.position);
  const digits = digitsApart(
    keys.flatMap(({ min, max }) => [min, max]),
    leastDigits,
  );
  return keys.map((key, i) => {
    const isTwin = key.min === keys[i - 1]?.min || key.min === keys[i + 1]?.min;
    const point = isTwin ? ` (point ${key.position + 1})` : "";
    const [from, to] = [number(key.min, digits), number(key.max, digits)];
    return { ...key, tick: from + point, label: (from === to ? from : `${from} to ${to}`) + point };
  });
}

/** Where a group's key stands among those of {@link keysAlong}. */
export function position(keys, key) {
  return keys.findIndex((other) => other.position === key.position);
}

export function groupHeading(group, groups) {
  const place = Object.entries(group.key)
    .map(([name, key]) => {
      const keys = keysAlong(groups, name, 6);
      return `${name} = ${keys[position(keys, key)].label}`;
    })
    .join(", ");
  return group.finished > 1 ? `${place} (mean of ${count(group.finished)})` : place;
}

export function openGroup({ representative }) {
  go(paths.result(representative.batch, representative.index));
}
