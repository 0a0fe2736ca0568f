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

/** One pass over the batch log, from its start, into a ledger of its own. */
final class LogReading implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LogReading.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    /** The client unpacks all events of a poll at once, and each may have a MiB. */
    private static final int EVENTS_A_POLL = 64;

    final Ledger ledger;

    /** The batches that have changed, by claim, until the follower takes them out. */
    final Map<Long, Batch> changed = new LinkedHashMap<>();

    private final Consumer<byte[], byte[]> consumer;
    private volatile LogExtent extent;

    LogReading(Kafka kafka, LogExtent log) {
        this.ledger = new Ledger(log.start());
        this.extent = log.until(log.start());
        this.consumer = kafka.consumer(
                "batch-log",
                Map.of(
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "none",
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                        EVENTS_A_POLL));
        consumer.assign(List.of(LogExtent.PARTITION));
        consumer.seek(LogExtent.PARTITION, log.start());
    }

    /** The ledger has no event from beyond this. */
    LogExtent extent() {
        return extent;
    }

    /** Takes in the events that come soon. */
    void poll() {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
        OffsetAndMetadata next = records.nextOffsets().get(LogExtent.PARTITION);
        if (next == null) {
            return;
        }
        extent = extent.until(next.offset());
        records.forEach(this::apply);
    }

    private void apply(ConsumerRecord<byte[], byte[]> record) {
        try {
            if (RecordSize.of(record.key(), record.value()) > Topic.MAX_EVENT_BYTES) {
                throw new UnreadableRecordException("The record is longer than an event may be.");
            }
            BatchEvent event = BatchEventJson.read(record.value());
            ledger.apply(event, Instant.ofEpochMilli(record.timestamp()))
                    .forEach(batch -> changed.put(batch.claim(), batch));
        } catch (UnreadableRecordException e) {
            LOG.debug(
                    "Passed over offset {} of the batch log, which ingest moves to the dead letters",
                    record.offset(),
                    e);
        }
    }

    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
