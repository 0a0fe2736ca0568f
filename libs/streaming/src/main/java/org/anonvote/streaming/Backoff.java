package org.anonvote.streaming;

import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;

/**
 * Paces the retries of one task, with a pause that doubles at each failure up to a limit, and remembers the cause as a
 * {@link Trouble}. The thread that does the task reports how each try went.
 */
public final class Backoff {
    private static final long FIRST_PAUSE_MILLIS = 50;
    private static final Duration QUIET_SPELL = Duration.ofSeconds(3);

    private final Trouble trouble;
    private final Duration longestPause;
    private long pauseMillis;
    private long lastFailureNanos;

    /** @param task what is being tried, such as "Creating the topics" */
    public Backoff(Logger log, String task) {
        this(log, task, Duration.ofSeconds(1));
    }

    public Backoff(Logger log, String task, Duration longestPause) {
        this.trouble = new Trouble(log, task);
        this.longestPause = longestPause;
    }

    /** Notes the failure, and sleeps until the next try is due. */
    public void failed(Exception failure) throws InterruptedException {
        trouble.failed(failure);
        pauseMillis = Math.min(Math.max(FIRST_PAUSE_MILLIS, 2 * pauseMillis), longestPause.toMillis());
        Thread.sleep(pauseMillis);
        lastFailureNanos = System.nanoTime();
    }

    public void succeeded() {
        trouble.ended();
        pauseMillis = 0;
    }

    /**
     * Notes a try that found nothing to do. That alone does not show that the trouble is over, as a consumer that Kafka
     * keeps refusing also has empty polls in between. It counts as a success after some seconds without a failure.
     */
    public void idled() {
        if (pauseMillis > 0 && System.nanoTime() - lastFailureNanos > QUIET_SPELL.toNanos()) {
            succeeded();
        }
    }

    /** Says why the task fails, for as long as it does. Any thread may call this. */
    public Optional<String> trouble() {
        return trouble.report();
    }
}
