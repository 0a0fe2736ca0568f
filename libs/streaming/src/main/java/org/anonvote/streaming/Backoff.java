package org.anonvote.streaming;

import org.slf4j.Logger;

/** Paces the retries of one task, and logs a run of failures once, where it begins and where it ends. */
public final class Backoff {
    private static final long FIRST_MILLIS = 50;
    private static final long LONGEST_MILLIS = 1_000;

    private final Logger log;
    private final String task;
    private long millis;

    /** @param task what is being tried, such as "Creating the topics" */
    public Backoff(Logger log, String task) {
        this.log = log;
        this.task = task;
    }

    /** Waits before the next try. */
    public void failed(Exception failure) throws InterruptedException {
        if (millis == 0) {
            Throwable cause = failure.getCause();
            log.warn(
                    "{} failed, and is tried until it works: {}",
                    task,
                    cause == null ? failure : failure + " (" + cause + ")");
            log.debug("The failure in full", failure);
        }
        millis = Math.min(Math.max(FIRST_MILLIS, 2 * millis), LONGEST_MILLIS);
        Thread.sleep(millis);
    }

    public void succeeded() {
        if (millis > 0) {
            log.info("{} works again", task);
        }
        millis = 0;
    }
}
