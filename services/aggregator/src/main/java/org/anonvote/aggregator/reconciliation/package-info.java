/**
 * Sees to it that every acknowledged batch ends, whatever lost its results. When the queues have moved past a batch and
 * some of its indexes have no result, those results are read again from Kafka, or their jobs are run again, or they are
 * stored as failed with the reason. Start at {@link org.anonvote.aggregator.reconciliation.Reconciler}.
 */
@NullMarked
package org.anonvote.aggregator.reconciliation;

import org.jspecify.annotations.NullMarked;
