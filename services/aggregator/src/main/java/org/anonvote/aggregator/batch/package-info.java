/** Batches: the database's copy of the batch log, with the progress of each. */
@NullMarked
package org.anonvote.aggregator.batch;

import org.jspecify.annotations.NullMarked;
