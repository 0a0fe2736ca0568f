package org.anonvote.streaming.queues;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Tells which batches still have a record in a queue that its group has not dealt with. That includes a job that is
 * being solved, as its offset is committed only afterwards. It goes by the records' keys, which are their batches' ids,
 * and by offsets, so it depends on no clock. It remembers what it has read, and reads each waiting record at most once.
 */
public final class WaitingRecords {
    /** What is known of one partition. */
    private static final class PartitionIndex {
        private final Map<String, Long> lastOffsetByBatch = new HashMap<>();

        /** The first offset that has not been read. */
        private long unread;

        /** Where the group stood at the last look. */
        private long lastNext;

        /** Forgets the records that the group has dealt with, and everything if the partition or the group went back. */
        void update(QueueSpan span) {
            if (unread > span.end() || span.next() < lastNext) {
                lastOffsetByBatch.clear();
                unread = 0;
            }
            lastNext = span.next();
            lastOffsetByBatch.values().removeIf(offset -> offset < span.next());
            unread = Math.max(unread, span.next());
        }
    }

    /** Reads ranges of records, as {@link RecordScan#read} does. */
    private final BiConsumer<List<OffsetRange>, RecordScan.RecordVisitor> scan;

    private final Map<TopicPartition, PartitionIndex> partitions = new HashMap<>();

    public WaitingRecords(BiConsumer<List<OffsetRange>, RecordScan.RecordVisitor> scan) {
        this.scan = scan;
    }

    /** Those of the batches, given by their ids, that have no record in the waiting part of any of these spans. */
    public Set<String> passed(Set<String> batches, List<QueueSpan> spans) {
        Set<String> passed = new HashSet<>(batches);
        List<OffsetRange> unread = new ArrayList<>();
        for (QueueSpan span : spans) {
            PartitionIndex index = indexOf(span.partition());
            index.update(span);
            passed.removeIf(index.lastOffsetByBatch::containsKey);
            unread.add(new OffsetRange(span.partition(), index.unread, span.end()));
        }
        if (!passed.isEmpty()) {
            scan.accept(unread, record -> {
                PartitionIndex index = indexOf(new TopicPartition(record.topic(), record.partition()));
                index.unread = record.offset() + 1;
                if (record.key() != null) {
                    String batch = new String(record.key(), StandardCharsets.UTF_8);
                    index.lastOffsetByBatch.put(batch, record.offset());
                    passed.remove(batch);
                }
                return !passed.isEmpty();
            });
        }
        return passed;
    }

    private PartitionIndex indexOf(TopicPartition partition) {
        return partitions.computeIfAbsent(partition, first -> new PartitionIndex());
    }
}
