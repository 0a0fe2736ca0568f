package org.anonvote.streaming.batches;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.RecordSize;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.UnreadableRecordException;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One pass over the batch log, from the oldest event that Kafka holds, into a ledger of its own. The {@link Follower}'s
 * thread drives it. Other threads only look up batches in its ledger, and ask for its extent.
 */
final class LogReading implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LogReading.class);
    private static final Duration POLL_TIMEOUT = Duration.ofSeconds(1);

    /** A poll is kept small, because Kafka's client unpacks all of its events at once, and each may have a MiB. */
    private static final int EVENTS_A_POLL = 64;

    final Ledger ledger;

    /** The latest state, by claim, of each batch that has changed since the follower last archived it. */
    final Map<Long, Batch> unarchived = new LinkedHashMap<>();

    private final Consumer<byte[], byte[]> consumer;
    private volatile LogExtent extent;

    /** @param held the stretch of the log that Kafka holds, at whose start the reading begins */
    LogReading(Kafka kafka, LogExtent held) {
        this.ledger = new Ledger(held.start());
        this.extent = held.endingAt(held.start());
        this.consumer = kafka.consumer(
                "batch-log",
                Map.of(
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "none",
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                        EVENTS_A_POLL));
        consumer.assign(List.of(LogExtent.PARTITION));
        consumer.seek(LogExtent.PARTITION, held.start());
    }

    /**
     * Returns the stretch that has been fetched. It grows just before the fetched events are applied, so the ledger
     * never has an event from beyond it.
     */
    LogExtent extent() {
        return extent;
    }

    /** Applies the next events to the ledger, waiting up to a second for some to come. */
    void poll() {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL_TIMEOUT);
        OffsetAndMetadata next = records.nextOffsets().get(LogExtent.PARTITION);
        if (next == null) {
            return;
        }
        extent = extent.endingAt(next.offset());
        records.forEach(this::apply);
    }

    private void apply(ConsumerRecord<byte[], byte[]> record) {
        try {
            if (RecordSize.of(record.key(), record.value()) > Topic.MAX_EVENT_BYTES) {
                throw new UnreadableRecordException("The record is longer than an event may be.");
            }
            BatchEvent event = BatchEventJson.read(record.value());
            ledger.apply(event, Instant.ofEpochMilli(record.timestamp()))
                    .forEach(batch -> unarchived.put(batch.claim(), batch));
        } catch (UnreadableRecordException e) {
            LOG.debug(
                    "Passed over offset {} of the batch log, which ingest moves to the dead letters",
                    record.offset(),
                    e);
        }
    }

    @Override
    public void close() {
        // Kafka's client throws if it is closed on an interrupted thread, so the interrupt is put aside meanwhile.
        boolean interrupted = Thread.interrupted();
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
