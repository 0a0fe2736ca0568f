// A result has `warnings`, and its environment does not repeat them. Whenever the page submits that environment again,
// or a pasted table, it sends the warnings along as the environment's `notes`, so that the new result has them too.

/** The server refuses an environment with more notes than this, or with more characters in all of them. */
const MOST_NOTES = 100;
const MOST_CHARACTERS = 20_000;

/** This many characters are kept free for the sentence that counts the notes that did not fit. */
const ROOM_FOR_COUNT = 100;

/** These are control characters and halves of surrogate pairs, which the server refuses in a note. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}]/gu;

/**
 * Turns warnings into notes that the server accepts. If they do not all fit, the last note counts the rest.
 * @param {string[]} [warnings]
 * @returns {string[]}
 */
export function notesFrom(warnings = []) {
  const notes = [...new Set(warnings.map((warning) => warning.replace(UNPRINTABLE, " ")))];
  if (notes.length <= MOST_NOTES && notes.join("").length <= MOST_CHARACTERS) {
    return notes;
  }
  const kept = notes.slice(0, MOST_NOTES - 1);
  while (kept.join("").length > MOST_CHARACTERS - ROOM_FOR_COUNT) {
    kept.pop();
  }
  return [...kept, `There was no room for ${notes.length - kept.length} more of the notes on this input.`];
}

/**
 * Copies an environment, with the warnings as its notes. Without warnings, the copy has no `notes`.
 * @template {object} Environment
 * @param {Environment} environment
 * @param {string[]} [warnings]
 * @returns {Environment & {notes?: string[]}}
 */
export function withNotes(environment, warnings = []) {
  return warnings.length > 0 ? { ...environment, notes: notesFrom(warnings) } : { ...environment };
}
