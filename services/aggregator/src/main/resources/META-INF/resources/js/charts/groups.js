// What the charts of a sweep share: the groups of a summary, and their keys.

import { count, number } from "../text/format.js";
import { go, paths } from "../ui/address.js";

export function keyLabel({ min, max }, digits = 4) {
  return min === max ? number(min, digits) : `${number(min, digits)} to ${number(max, digits)}`;
}

/**
 * The distinct keys of one parameter, ascending. While results are missing, a group's key may cover only a part of its
 * neighbouring values, so a key that lies within another is that same key.
 */
export function keysAlong(groups, parameter) {
  const keys = [];
  for (const key of groups.map((group) => group.key[parameter]).sort((a, b) => a.min - b.min || b.max - a.max)) {
    if (keys.length === 0 || key.max > keys.at(-1).max) {
      keys.push(key);
    }
  }
  return keys;
}

export function position(keys, key) {
  return keys.findIndex(({ min, max }) => min <= key.min && key.max <= max);
}

export function groupHeading(group) {
  const place = Object.entries(group.key)
    .map(([name, key]) => `${name} = ${keyLabel(key, 6)}`)
    .join(", ");
  return group.finished > 1 ? `${place} (mean of ${count(group.finished)})` : place;
}

export function openGroup({ representative }) {
  go(paths.result(representative.batch, representative.index));
}
