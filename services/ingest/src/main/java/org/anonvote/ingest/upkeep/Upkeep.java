package org.anonvote.ingest.upkeep;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.Trouble;
import org.anonvote.streaming.batches.BatchLog;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Does the chores every few seconds, each on its own thread, so that one that fails or is slow holds up no other. Each
 * is safe to do from several replicas at once.
 */
public final class Upkeep implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Upkeep.class);
    private static final Duration PAUSE = Duration.ofSeconds(5);

    private final Kafka kafka;
    private final List<Thread> threads = new ArrayList<>();
    private final List<Trouble> troubles = new ArrayList<>();
    private volatile boolean expressRead;
    private volatile boolean closed;

    public Upkeep(Kafka kafka, BatchLog log, Backlog backlog, Duration retention) {
        this.kafka = kafka;
        Interruptions interruptions = new Interruptions(log);
        start("Measuring the backlog", peeker -> {
            backlog.measure();
            backlog.measureAge(peeker);
        });
        start("Looking for the readers of the express topics", peeker -> expressRead = Offsets.isExpressRead(kafka));
        start("Looking for submissions that broke off", peeker -> interruptions.mark());
        start("Trimming the topics", new Retention(kafka, retention)::trimIfDue);
    }

    private void start(String task, Consumer<Peeker> chore) {
        Trouble trouble = new Trouble(LOG, task);
        Thread thread = new Thread(() -> repeat(chore, trouble), "anonvote-upkeep-" + threads.size());
        troubles.add(trouble);
        threads.add(thread);
        thread.setDaemon(true);
        thread.start();
    }

    private void repeat(Consumer<Peeker> chore, Trouble trouble) {
        try (Peeker peeker = new Peeker(kafka)) {
            kafka.awaitTopics();
            while (!closed) {
                try {
                    chore.accept(peeker);
                    trouble.ended();
                } catch (KafkaUnavailableException | KafkaException e) {
                    if (!closed) {
                        trouble.failed(e);
                    }
                }
                Thread.sleep(PAUSE.toMillis());
            }
        } catch (InterruptedException | InterruptException e) {
            LOG.debug("Stopped a chore");
        }
    }

    /** Whether, at the last look, workers and an aggregator read the express topics. */
    public boolean isExpressRead() {
        return expressRead;
    }

    /** Why chores fail, for those that do. */
    public List<String> troubles() {
        return troubles.stream().flatMap(trouble -> trouble.report().stream()).toList();
    }

    public boolean isAlive() {
        return closed || threads.stream().allMatch(Thread::isAlive);
    }

    @Override
    public void close() {
        closed = true;
        threads.forEach(Thread::interrupt);
    }
}
