package org.anonvote.streaming.batches;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.anonvote.streaming.Backoff;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.UnreadableRecordException;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the batch log from its start and for ever, into a ledger, and tells a listener what changed. */
final class Follower implements Runnable {
    /** One partition gives the events one order. */
    static final TopicPartition LOG_PARTITION = new TopicPartition(Topic.BATCHES.kafkaName(), 0);

    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final int MAX_CHANGES_A_CALL = 500;

    private final Kafka kafka;
    private final Ledger ledger;
    private final BatchLog.Listener listener;
    private final Map<Long, Batch> untold = new LinkedHashMap<>();

    /** The listener has accepted every event before this offset; -1 until the first catch-up. */
    private long told = -1;

    /** The ledger has no event from this offset on. */
    private volatile long read;

    Follower(Kafka kafka, Ledger ledger, BatchLog.Listener listener) {
        this.kafka = kafka;
        this.ledger = ledger;
        this.listener = listener;
    }

    @Override
    public void run() {
        try {
            kafka.awaitTopics();
            Consumer<byte[], byte[]> consumer = kafka.consumer("batch-log", Map.of());
            try {
                consumer.assign(List.of(LOG_PARTITION));
                follow(consumer);
            } finally {
                Thread.interrupted();
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
        } catch (InterruptedException | InterruptException e) {
            LOG.debug("Stopped following the batch log");
        } catch (RuntimeException | Error e) {
            LOG.error("The follower of the batch log died; this process needs a restart", e);
        }
    }

    private void follow(Consumer<byte[], byte[]> consumer) throws InterruptedException {
        Backoff backoff = new Backoff(LOG, "Following the batch log");
        long history = -1;
        while (true) {
            try {
                if (history < 0) {
                    history = Objects.requireNonNull(
                            consumer.endOffsets(List.of(LOG_PARTITION)).get(LOG_PARTITION));
                }
                long position = consumer.position(LOG_PARTITION);
                // History is told only as its outcome, or a deleted batch would come alive for a moment.
                if (position >= history) {
                    tell(position);
                }
                backoff.succeeded();
                consumer.poll(POLL).forEach(this::apply);
            } catch (InterruptedException | InterruptException e) {
                throw e;
            } catch (Exception e) {
                backoff.failed(e);
            }
        }
    }

    private void apply(ConsumerRecord<byte[], byte[]> record) {
        read = record.offset() + 1;
        try {
            BatchEvent event = BatchEventJson.read(record.value());
            ledger.apply(event, Instant.ofEpochMilli(record.timestamp()))
                    .forEach(batch -> untold.put(batch.claim(), batch));
        } catch (UnreadableRecordException e) {
            LOG.debug(
                    "Passed over offset {} of the batch log, which ingest moves to the dead letters",
                    record.offset(),
                    e);
        }
    }

    private void tell(long position) throws Exception {
        while (!untold.isEmpty()) {
            List<Batch> changes =
                    untold.values().stream().limit(MAX_CHANGES_A_CALL).toList();
            listener.changed(changes);
            changes.forEach(batch -> untold.remove(batch.claim()));
        }
        synchronized (this) {
            told = position;
            notifyAll();
        }
    }

    synchronized boolean hasCaughtUp() {
        return told >= 0;
    }

    /** Waits until the listener has all that the ledger has now. */
    void awaitListener() {
        await(read);
    }

    /** Waits until the ledger and the listener have every event before the offset. */
    synchronized void await(long offset) {
        long deadline = System.nanoTime() + Kafka.PATIENCE.toNanos();
        try {
            while (told < offset) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    throw new KafkaUnavailableException("This service has not caught up with the batch log");
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaUnavailableException("Interrupted while catching up with the batch log", e);
        }
    }
}
