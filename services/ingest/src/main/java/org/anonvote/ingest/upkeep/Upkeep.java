package org.anonvote.ingest.upkeep;

import java.time.Duration;
import java.util.Map;
import org.anonvote.streaming.Backoff;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.batches.BatchLog;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Does the chores every few seconds. Each is safe to do from several replicas at once. */
public final class Upkeep implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Upkeep.class);
    private static final Duration PAUSE = Duration.ofSeconds(5);

    /** Fetches as little as Kafka allows, and never waits at the broker for more. */
    private static final Map<String, Object> PEEKING = Map.of(
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1,
            ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 1,
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 0);

    private final Kafka kafka;
    private final Backlog backlog;
    private final Interruptions interruptions;
    private final Retention retention;
    private final Thread thread = new Thread(this::run, "anonvote-upkeep");
    private volatile boolean closed;

    private Upkeep(Kafka kafka, BatchLog log, Backlog backlog, Duration retention) {
        this.kafka = kafka;
        this.backlog = backlog;
        this.interruptions = new Interruptions(log);
        this.retention = new Retention(kafka, retention);
    }

    public static Upkeep start(Kafka kafka, BatchLog log, Backlog backlog, Duration retention) {
        Upkeep upkeep = new Upkeep(kafka, log, backlog, retention);
        upkeep.thread.setDaemon(true);
        upkeep.thread.start();
        return upkeep;
    }

    public boolean isAlive() {
        return closed || thread.isAlive();
    }

    private void run() {
        try {
            kafka.awaitTopics();
            try (Consumer<byte[], byte[]> peeker = kafka.consumer("backlog", PEEKING)) {
                repeat(peeker);
            }
        } catch (InterruptedException | InterruptException e) {
            LOG.debug("Stopped the upkeep");
        }
    }

    private void repeat(Consumer<byte[], byte[]> peeker) throws InterruptedException {
        Backoff backoff = new Backoff(LOG, "The upkeep of the topics");
        while (!closed) {
            try {
                backlog.measure();
                backlog.measureAge(peeker);
                interruptions.mark();
                retention.trimIfDue();
                backoff.succeeded();
            } catch (KafkaUnavailableException | KafkaException e) {
                interruptions.forget();
                if (!closed) {
                    backoff.failed(e);
                }
            }
            Thread.sleep(PAUSE.toMillis());
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }
}
