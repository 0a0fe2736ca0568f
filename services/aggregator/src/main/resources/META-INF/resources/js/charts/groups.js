// What the charts of a sweep share: the groups of a summary, and their keys.

import { count, number } from "../text/format.js";
import { go, paths } from "../ui/address.js";

export function keyLabel({ min, max }, digits = 4) {
  return min === max ? number(min, digits) : `${number(min, digits)} to ${number(max, digits)}`;
}

/** The distinct keys of one parameter, ascending. */
export function keysAlong(groups, parameter) {
  const keys = new Map(groups.map((group) => [group.key[parameter].min, group.key[parameter]]));
  return [...keys.values()].sort((a, b) => a.min - b.min);
}

export function groupHeading(group) {
  const place = Object.entries(group.key).map(([name, key]) => `${name} = ${keyLabel(key, 6)}`).join(", ");
  return group.finished > 1 ? `${place} (mean of ${count(group.finished)})` : place;
}

export function openGroup({ representative }) {
  go(paths.result(representative.batch, representative.index));
}
