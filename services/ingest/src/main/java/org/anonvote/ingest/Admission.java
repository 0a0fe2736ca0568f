package org.anonvote.ingest;

import org.anonvote.ingest.upkeep.Backlog;
import org.anonvote.model.TooLargeException;

/** Keeps the backlog under its limit. Each replica sees the others' jobs only once they are in Kafka. */
final class Admission {
    private final Backlog backlog;
    private final long limit;

    /** Jobs that this replica is publishing now. */
    private long reserved;

    Admission(Backlog backlog, long limit) {
        this.backlog = backlog;
        this.limit = limit;
    }

    /** Whether there is room for the jobs. If so, call {@link #release} once they are published. */
    boolean reserve(int jobs) {
        if (jobs > limit) {
            throw new TooLargeException(
                    "",
                    "The batch has " + jobs + " jobs, and at most " + limit + " may wait",
                    "Split it, or raise ANONVOTE_MAX_BACKLOG.");
        }
        if (tryReserve(jobs)) {
            return true;
        }
        backlog.measure();
        return tryReserve(jobs);
    }

    private synchronized boolean tryReserve(int jobs) {
        if (backlog.jobs() + reserved + jobs > limit) {
            return false;
        }
        reserved += jobs;
        return true;
    }

    synchronized void release(int jobs) {
        backlog.add(jobs);
        reserved -= jobs;
    }
}
