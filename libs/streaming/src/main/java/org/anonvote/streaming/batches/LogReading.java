package org.anonvote.streaming.batches;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.UnreadableRecordException;
import org.anonvote.streaming.parcels.Parcel;
import org.anonvote.streaming.parcels.Unpacked;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One pass over the batch log, from its start, into a ledger of its own. */
final class LogReading implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LogReading.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    final Ledger ledger;

    /** The batches that have changed, by claim, until the follower takes them out. */
    final Map<Long, Batch> changed = new LinkedHashMap<>();

    private final Consumer<byte[], Parcel> consumer;
    private volatile LogExtent extent;

    LogReading(Kafka kafka, LogExtent log) {
        this.ledger = new Ledger(log.start());
        this.extent = log.until(log.start());
        this.consumer = kafka.consumer("batch-log", Map.of(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none"));
        consumer.assign(List.of(LogExtent.PARTITION));
        consumer.seek(LogExtent.PARTITION, log.start());
    }

    /** The ledger has no event from beyond this. */
    LogExtent extent() {
        return extent;
    }

    /** Takes in the events that come soon. */
    void poll() {
        ConsumerRecords<byte[], Parcel> parcels = consumer.poll(POLL);
        OffsetAndMetadata next = parcels.nextOffsets().get(LogExtent.PARTITION);
        if (next == null) {
            return;
        }
        extent = extent.until(next.offset());
        parcels.forEach(wrapper -> {
            Parcel parcel = wrapper.value();
            for (Optional<Unpacked> each = parcel.next(Topic.MAX_EVENT_BYTES);
                    each.isPresent();
                    each = parcel.next(Topic.MAX_EVENT_BYTES)) {
                apply(each.get());
            }
        });
    }

    private void apply(Unpacked unpacked) {
        try {
            if (unpacked.defect() != null) {
                throw new UnreadableRecordException(unpacked.defect());
            }
            BatchEvent event = BatchEventJson.read(unpacked.record().value());
            ledger.apply(event, Instant.ofEpochMilli(unpacked.record().timestamp()))
                    .forEach(batch -> changed.put(batch.claim(), batch));
        } catch (UnreadableRecordException e) {
            LOG.debug(
                    "Passed over offset {} of the batch log, which ingest moves to the dead letters",
                    unpacked.record().offset(),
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
