// The labels of several columns of answers as one list, since the questions of an agenda share one value for each label.

/**
 * @typedef {import("./labels.js").Label & {key: string, usualStep?: number}} KeyedLabel
 *   `key` is the same for all spellings of a label, and `usualStep` is its place on the fullest English scale
 * @typedef {import("./labels.js").LabelRow} LabelRow
 */

/**
 * The usual values are steps of 1 over all the columns together. So "strongly agree" is worth the same in a column in
 * which nobody chose plain "agree".
 * @param {{labels?: KeyedLabel[]}[]} columns
 * @returns {KeyedLabel[] | undefined} undefined if there is no column, or one has too many labels to list
 */
export function pooledLabels(columns) {
  if (columns.length === 0 || columns.some(({ labels }) => !labels)) {
    return undefined;
  }
  /** @type {Map<string, KeyedLabel>} */
  const byKey = new Map();
  for (const label of columns.flatMap(({ labels }) => labels ?? [])) {
    const known = byKey.get(label.key);
    byKey.set(label.key, {
      ...(known ?? label),
      count: (known?.count ?? 0) + label.count,
      isMissingCode: label.isMissingCode || known?.isMissingCode === true,
    });
  }
  const labels = [...byKey.values()];
  const steps = labels.map(({ usualStep }) => usualStep ?? 0);
  const strengths = [...new Set([0, ...steps.map(Math.abs)])].sort((a, b) => a - b);
  const hasBothSides = steps.some((step) => step < 0) && steps.some((step) => step > 0);
  return labels.map((label) => {
    const step = hasBothSides ? label.usualStep : undefined;
    return { ...label, usualValue: step && Math.sign(step) * strengths.indexOf(Math.abs(step)) };
  });
}

/**
 * Copies what the reader has typed or ticked to the rows of a new table, so that ticking a question loses none of it.
 * @param {LabelRow[]} before
 * @param {LabelRow[]} after
 */
export function keepEdits(before, after) {
  const keyOf = (/** @type {LabelRow} */ row) => /** @type {KeyedLabel} */ (row.label).key;
  const earlier = new Map(before.map((row) => [keyOf(row), row]));
  for (const row of after) {
    const old = earlier.get(keyOf(row));
    if (old) {
      row.input.value = old.input.value === old.input.defaultValue ? row.input.value : old.input.value;
      row.skip.checked = old.skip.checked;
      row.input.disabled = old.skip.checked;
    }
  }
}
