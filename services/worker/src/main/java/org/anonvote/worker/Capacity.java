package org.anonvote.worker;

import org.anonvote.formats.Job;
import org.anonvote.model.TooLargeException;
import org.anonvote.model.size.ProblemSize;

/** How much a worker can do at once. */
record Capacity(int threads, long heapBytes) {
    private static final long MIB = 1 << 20;

    /** For the framework, Kafka's buffers and the small jobs. */
    private static final long RESERVED_BYTES = 96 * MIB;

    /** A job of this size fits in that reserve. */
    private static final long SMALL_JOB_BYTES = 32 * MIB;

    /** A collector needs headroom. */
    private static final double USABLE_SHARE = 0.9;

    /** Enough work for a thread that the commits around it do not show, and little enough to do again after a crash. */
    private static final double ROUND_SECONDS = 1;

    Capacity {
        if (threads < 1) {
            throw new IllegalArgumentException("ANONVOTE_THREADS is " + threads + ". Give at least 1.");
        }
    }

    private long largeJobBytes() {
        return (long) (USABLE_SHARE * heapBytes) - RESERVED_BYTES;
    }

    /** Refuses a job that needs more heap than it can ever have here. */
    void requireRoom(long bytes) {
        if (bytes > Math.max(largeJobBytes(), SMALL_JOB_BYTES)) {
            long needed = (long) Math.ceil((bytes + RESERVED_BYTES) / USABLE_SHARE / MIB);
            throw new TooLargeException(
                    "",
                    "The job needs a heap of about " + needed + " MiB, and the worker has " + heapBytes / MIB + " MiB",
                    "Give the workers a larger heap (-Xmx), or lower the number of agents, values or types.");
        }
    }

    Load newLoad() {
        return new Load();
    }

    /** Large jobs that are taken on together. They fit in memory all at once, so none ever waits for it. */
    final class Load {
        private boolean empty = true;
        private long bytes;
        private double seconds;

        /** Whether the job joins. The first always does; once one has not, ask for no more. */
        boolean admit(Job job) {
            ProblemSize size = job.size();
            bytes += size.bytes();
            // A long solve uses every core, so it runs alone. A search uses one, however long it is.
            seconds += job.task() instanceof Job.SearchTask ? Math.min(size.seconds(), ROUND_SECONDS) : size.seconds();
            boolean joins = empty || (bytes <= largeJobBytes() && seconds <= threads * ROUND_SECONDS);
            empty = false;
            return joins;
        }
    }
}
