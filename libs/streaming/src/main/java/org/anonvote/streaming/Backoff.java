package org.anonvote.streaming;

import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;

/** Paces the retries of one task, and keeps its {@link Trouble}. */
public final class Backoff {
    private static final long FIRST_MILLIS = 50;
    private static final Duration CALM = Duration.ofSeconds(3);

    private final Trouble trouble;
    private final Duration longest;
    private long millis;
    private long failedNanos;

    /** @param task what is being tried, such as "Creating the topics" */
    public Backoff(Logger log, String task) {
        this(log, task, Duration.ofSeconds(1));
    }

    public Backoff(Logger log, String task, Duration longest) {
        this.trouble = new Trouble(log, task);
        this.longest = longest;
    }

    /** Waits before the next try. */
    public void failed(Exception failure) throws InterruptedException {
        trouble.failed(failure);
        millis = Math.min(Math.max(FIRST_MILLIS, 2 * millis), longest.toMillis());
        Thread.sleep(millis);
        failedNanos = System.nanoTime();
    }

    public void succeeded() {
        trouble.ended();
        millis = 0;
    }

    /** A try found nothing to do. A consumer does so between two refusals too, so only a run of these is a success. */
    public void idled() {
        if (millis > 0 && System.nanoTime() - failedNanos > CALM.toNanos()) {
            succeeded();
        }
    }

    /** Any thread may ask. */
    public Optional<String> trouble() {
        return trouble.report();
    }
}
