package org.anonvote.streaming.queues;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.KafkaUnavailableException;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Reads stretches of the topics outside any group, and so commits nothing. One thread may use it at a time. */
public final class RecordScan implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);

    /** How long a scan may get no further before it fails. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    /** Takes the records of a scan, in order within each partition. */
    @FunctionalInterface
    public interface RecordVisitor {
        /** Returns whether the scan is to go on. */
        boolean visit(ConsumerRecord<byte[], byte[]> record);
    }

    /** The records that Kafka holds of some partitions, parted at a moment. */
    public record PartedRecords(List<OffsetRange> earlier, List<OffsetRange> later) {}

    private final Kafka kafka;
    private @Nullable Consumer<byte[], byte[]> opened;

    public RecordScan(Kafka kafka) {
        this.kafka = kafka;
    }

    /** Parts each partition before its first record from that moment or later. */
    public PartedRecords partAt(List<QueueSpan> spans, Instant moment) {
        Map<TopicPartition, Long> question = new HashMap<>();
        spans.forEach(span -> question.put(span.partition(), Math.max(0, moment.toEpochMilli())));
        Map<TopicPartition, OffsetAndTimestamp> found = consumer().offsetsForTimes(question, PATIENCE);
        List<OffsetRange> earlier = new ArrayList<>();
        List<OffsetRange> later = new ArrayList<>();
        for (QueueSpan span : spans) {
            OffsetAndTimestamp first = found.get(span.partition());
            long border = first == null ? span.end() : Math.min(first.offset(), span.end());
            earlier.add(new OffsetRange(span.partition(), span.start(), border));
            later.add(new OffsetRange(span.partition(), border, span.end()));
        }
        return new PartedRecords(earlier, later);
    }

    /**
     * Visits every record of the ranges that Kafka still holds, unless the visitor ends the scan. If a range cannot be
     * read to its end this throws, so a scan that returns has shown what is not there as well.
     */
    public void read(List<OffsetRange> ranges, RecordVisitor visitor) {
        Map<TopicPartition, Long> ends = new HashMap<>();
        List<OffsetRange> filled =
                ranges.stream().filter(range -> range.from() < range.until()).toList();
        filled.forEach(range -> ends.put(range.partition(), range.until()));
        if (ends.isEmpty()) {
            return;
        }
        Consumer<byte[], byte[]> consumer = consumer();
        consumer.assign(List.copyOf(ends.keySet()));
        try {
            filled.forEach(range -> consumer.seek(range.partition(), range.from()));
            readUntil(consumer, ends, visitor);
        } finally {
            consumer.unsubscribe();
        }
    }

    private static void readUntil(
            Consumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends, RecordVisitor visitor) {
        long lastRecordNanos = System.nanoTime();
        while (!ends.isEmpty()) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
            for (TopicPartition partition : records.partitions()) {
                long end = ends.getOrDefault(partition, 0L);
                for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
                    if (record.offset() < end && !visitor.visit(record)) {
                        return;
                    }
                }
                lastRecordNanos = System.nanoTime();
            }
            // A range may end in records that were trimmed, or in a transaction's marker, which no poll returns.
            Set<TopicPartition> advanced = records.isEmpty() ? ends.keySet() : records.partitions();
            List<TopicPartition> done = advanced.stream()
                    .filter(partition -> consumer.position(partition, PATIENCE) >= ends.getOrDefault(partition, 0L))
                    .toList();
            consumer.pause(done);
            done.forEach(ends::remove);
            if (System.nanoTime() - lastRecordNanos > PATIENCE.toNanos()) {
                throw new KafkaUnavailableException(
                        "Kafka gave no record of " + ends.keySet() + " for " + PATIENCE.toSeconds() + " s");
            }
        }
    }

    /** Most scans have nothing to read, so the consumer is made only when one has. */
    private Consumer<byte[], byte[]> consumer() {
        if (opened == null) {
            opened = kafka.consumer("scan", Map.of());
        }
        return opened;
    }

    /** Frees the consumer. A later scan makes a new one. */
    @Override
    public void close() {
        if (opened != null) {
            Consumer<byte[], byte[]> consumer = opened;
            opened = null;
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
