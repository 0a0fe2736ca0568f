package org.anonvote.worker;

import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Finds out whether a job kills its worker. After two deaths it is delivered alone; after a third all other jobs stand
 * still for it. So a job is given up only on deaths that no neighbour can have caused.
 */
final class Quarantine {
    private static final int DEATHS_UNTIL_ALONE = 3;

    private final ReadWriteLock process = new ReentrantReadWriteLock(true);
    private final int maxTries;

    Quarantine(int maxTries) {
        if (maxTries <= DEATHS_UNTIL_ALONE) {
            throw new IllegalArgumentException("ANONVOTE_MAX_TRIES is " + maxTries
                    + ", so a job could be blamed for another's crash. Give at least " + (DEATHS_UNTIL_ALONE + 1)
                    + ".");
        }
        this.maxTries = maxTries;
    }

    /** The lock to hold while running jobs with this many deaths behind them. */
    Lock lock(int deaths) {
        return deaths >= DEATHS_UNTIL_ALONE && deaths < maxTries ? process.writeLock() : process.readLock();
    }

    /** Whether a worker died even while it only read the job, to fail it. */
    boolean isUnreadable(int deaths) {
        return deaths > maxTries;
    }

    /** Why such a job is not tried again, if it is not. */
    Optional<String> verdict(int deaths) {
        return deaths < maxTries
                ? Optional.empty()
                : Optional.of(
                        "A worker died each of the " + deaths + " times that this job was tried, so it was given up."
                                + " Look in the workers' logs for a native fault or a lack of memory; give them more memory, or lower the number of agents, values or types.");
    }
}
