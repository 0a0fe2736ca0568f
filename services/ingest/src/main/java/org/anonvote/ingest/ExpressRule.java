package org.anonvote.ingest;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.anonvote.ingest.upkeep.Backlog;
import org.anonvote.streaming.batches.Batch;

/**
 * Which batches take the express topics: those of few jobs that would otherwise wait behind many more.
 *
 * @param publishing the batches whose jobs are being written, by any replica, and so are not all in the backlog yet
 * @param isRead whether anybody would take the jobs from there
 */
record ExpressRule(Backlog backlog, Supplier<List<Batch>> publishing, BooleanSupplier isRead) {
    private static final int MOST_JOBS = 1_000;
    private static final int LEAST_QUEUE = 100;
    private static final int QUEUE_A_JOB = 10;

    boolean admits(Batch batch) {
        int jobs = batch.manifest().size();
        long queue = backlog.jobs()
                + publishing.get().stream()
                        .filter(other -> other.claim() != batch.claim())
                        .mapToLong(other -> other.manifest().size())
                        .sum();
        return jobs <= MOST_JOBS && queue >= Math.max(LEAST_QUEUE, QUEUE_A_JOB * jobs) && isRead.getAsBoolean();
    }
}
