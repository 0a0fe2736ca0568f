package org.anonvote.streaming.station;

import java.time.Duration;
import java.util.Optional;
import org.anonvote.streaming.Backoff;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Repeats a background task, such as trimming the topics, until it is stopped. A run that throws an exception is tried
 * again after a pause. Each chore has a thread of its own, so that a slow one holds up no other.
 */
public final class Chore {
    private static final Logger LOG = LoggerFactory.getLogger(Chore.class);

    private final Backoff backoff;
    private final Thread thread;
    private volatile boolean stopped;

    /** The task that a chore repeats. Every replica of a service runs it, so it must be safe to run several at once. */
    public interface Errand extends AutoCloseable {
        void run() throws InterruptedException;

        /** Frees what the errand kept from run to run. The chore's own thread calls this as it ends. */
        @Override
        default void close() {}
    }

    /** @param task what is being done, such as "Trimming the topics" */
    Chore(String task, Duration pause, Errand errand) {
        backoff = new Backoff(LOG, task, pause.dividedBy(2));
        thread = new Thread(() -> repeat(errand, pause), task);
        thread.setDaemon(true);
        thread.start();
    }

    private void repeat(Errand errand, Duration pause) {
        try (errand) {
            while (!stopped) {
                try {
                    errand.run();
                    backoff.succeeded();
                    Thread.sleep(pause.toMillis());
                } catch (RuntimeException e) {
                    if (!stopped) {
                        backoff.failed(e);
                    }
                }
            }
        } catch (InterruptedException | InterruptException e) {
            LOG.debug("{} has stopped", thread.getName());
        }
    }

    /** Says why the last run failed, or is empty if it did not. */
    public Optional<String> trouble() {
        return backoff.trouble();
    }

    boolean isAlive() {
        return stopped || thread.isAlive();
    }

    void stop() {
        stopped = true;
        thread.interrupt();
    }
}
