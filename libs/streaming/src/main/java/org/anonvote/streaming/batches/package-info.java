/**
 * The life of batches, as one ordered log of events. Every service folds the same log in the same way, so they agree on
 * who holds an id, and on what is cancelled or deleted, with no database between them.
 */
@NullMarked
package org.anonvote.streaming.batches;

import org.jspecify.annotations.NullMarked;
