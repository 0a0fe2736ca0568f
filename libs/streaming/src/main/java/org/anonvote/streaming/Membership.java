package org.anonvote.streaming;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.NoOffsetForPartitionException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One member of a consumer group: its partitions, the records fetched but not yet handled, and what to commit. The
 * handling thread and the thread that keeps the membership alive share the consumer under this object's lock.
 */
final class Membership implements ConsumerRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);
    private static final Duration POLL = Duration.ofMillis(250);

    /** How long a poll that fills up a delivery waits. The client mostly has the records already. */
    private static final Duration FILLING_POLL = Duration.ofMillis(10);

    /** No more records are polled for a delivery once it has this much. */
    private static final int DELIVERY_BYTES = 8 << 20;

    private final Consumer<byte[], byte[]> consumer;
    private final int maxRecords;
    private final int maxRecordBytes;
    private final int recordsAPoll;
    private final Counter gaps;
    final DeadLetters deadLetters;
    final Backoff backoff;

    /** The mark of each partition, leaving out the try in progress. */
    private final Map<TopicPartition, Mark> marks = new HashMap<>();
    /** The partitions whose committed mark differs from that. */
    private final Set<TopicPartition> stale = new HashSet<>();

    /** What has been fetched and not handled. */
    private final List<FetchedRecord> fetched = new ArrayList<>();

    /** Where fetching has got to. A transaction's markers take up offsets, so this may lie beyond the last record. */
    private final Map<TopicPartition, OffsetAndMetadata> reached = new HashMap<>();

    private @Nullable Delivery inHand;
    private long lastPollNanos;

    /** Whether the last poll for records gave as many as a poll can, so that more are likely to be ready. */
    private boolean lastPollWasFull;

    private volatile boolean joined;

    Membership(Kafka kafka, Topic topic, int maxRecords, DeadLetters deadLetters, Backoff backoff) {
        this.maxRecords = maxRecords;
        this.maxRecordBytes = topic.maxHandledBytes(kafka.settings());
        this.recordsAPoll = topic.recordsAPoll(kafka.settings());
        this.gaps = kafka.gaps(topic);
        this.deadLetters = deadLetters;
        this.backoff = backoff;
        // A reset would hide that records were dropped unread.
        this.consumer = kafka.consumer(
                topic.name().toLowerCase(Locale.ROOT),
                Map.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        topic.group(),
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "none",
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                        recordsAPoll));
        consumer.subscribe(List.of(topic.kafkaName()), this);
    }

    boolean hasJoined() {
        return joined;
    }

    /** The next records to handle, if any come soon: one that must go alone, or all that come before such a one. */
    synchronized Optional<Delivery> next() {
        commitStale();
        fill();
        keepAlive();
        if (!fetched.isEmpty() || !reached.isEmpty()) {
            loadMarks();
        }
        if (fetched.isEmpty()) {
            reached.forEach((partition, next) -> advance(partition, next.offset()));
            reached.clear();
            return Optional.empty();
        }
        int count = 0;
        while (count < Math.min(fetched.size(), maxRecords) && !goesAlone(fetched.get(count))) {
            count++;
        }
        int tries = markAt(fetched.get(0).record()).tries();
        inHand = new Delivery(fetched.subList(0, Math.max(count, 1)), tries < Mark.SHARED_TRIES ? 0 : tries, this);
        return Optional.of(inHand);
    }

    /** Polls are small, as any record may be huge, so it takes several to make a delivery of many small records. */
    private void fill() {
        long bytes = fetched.stream().mapToLong(FetchedRecord::bytes).sum();
        boolean wanted = fetched.isEmpty() || (lastPollWasFull && hasRoom(bytes));
        if (wanted) {
            consumer.resume(consumer.paused());
        }
        while (wanted) {
            // If the poll throws, the records that came before the fault are delivered next.
            lastPollWasFull = false;
            List<FetchedRecord> polled = poll(fetched.isEmpty() ? POLL : FILLING_POLL);
            lastPollWasFull = polled.size() >= recordsAPoll;
            for (FetchedRecord each : polled) {
                bytes += each.bytes();
            }
            wanted = lastPollWasFull && hasRoom(bytes);
        }
    }

    private boolean hasRoom(long bytes) {
        return fetched.size() < maxRecords && bytes < DELIVERY_BYTES;
    }

    private boolean goesAlone(FetchedRecord next) {
        return next.defect() != null
                || Delivery.isHeavy(next)
                || markAt(next.record()).tries() >= Mark.SHARED_TRIES;
    }

    private boolean isBusy() {
        return inHand != null || !fetched.isEmpty();
    }

    synchronized void begin(Delivery delivery) {
        if (delivery.isWithdrawn()) {
            return;
        }
        Map<TopicPartition, Mark> starts = new HashMap<>();
        Map<TopicPartition, Mark> begun = new HashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : delivery.records()) {
            Mark start = starts.computeIfAbsent(partitionOf(record), partition -> markAt(record));
            begun.put(partitionOf(record), start.begun(record.offset() + 1));
        }
        marks.putAll(starts);
        stale.addAll(starts.keySet());
        commit(begun);
    }

    /** Ends the delivery in hand. Unless it was handled, its records come again, and the try does not count. */
    synchronized void end(Delivery delivery, boolean handled) {
        inHand = null;
        if (handled && !delivery.isWithdrawn()) {
            for (ConsumerRecord<byte[], byte[]> record : delivery.records()) {
                advance(partitionOf(record), record.offset() + 1);
            }
            fetched.subList(0, delivery.records().size()).clear();
        }
        commitStale();
    }

    /** Polls without fetching if the handler has been busy for a while, so that the group does not evict us. */
    synchronized void keepAlive() {
        if (isBusy() && System.nanoTime() - lastPollNanos > POLL.toNanos()) {
            consumer.pause(consumer.assignment());
            poll(Duration.ZERO);
        }
    }

    /** Takes back the delivery in hand, and with it the count of its try. */
    synchronized void withdraw() {
        if (inHand != null) {
            inHand.withdraw();
            commitStale();
        }
    }

    /** Returns the records that it has added to those fetched. */
    private List<FetchedRecord> poll(Duration timeout) {
        List<FetchedRecord> polled = new ArrayList<>();
        try {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(timeout);
            records.forEach(record -> polled.add(FetchedRecord.of(record, maxRecordBytes)));
            fetched.addAll(polled);
            reached.putAll(records.nextOffsets());
        } catch (NoOffsetForPartitionException e) {
            consumer.seekToBeginning(e.partitions());
        } catch (OffsetOutOfRangeException e) {
            gaps.increment();
            LOG.error(
                    "Kafka no longer holds {}, so unread records may be lost. Turn the topic's retention off (retention.ms=-1, retention.bytes=-1). A job that is lost ends as failed.",
                    e.offsetOutOfRangePartitions());
            consumer.seekToBeginning(e.partitions());
        } finally {
            lastPollNanos = System.nanoTime();
        }
        return polled;
    }

    private void loadMarks() {
        Set<TopicPartition> unknown = new HashSet<>(consumer.assignment());
        unknown.removeAll(marks.keySet());
        if (!unknown.isEmpty()) {
            Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(unknown, Kafka.PATIENCE);
            for (TopicPartition partition : unknown) {
                OffsetAndMetadata offset = committed.get(partition);
                marks.put(partition, offset == null ? Mark.clean(0) : Mark.of(offset));
            }
        }
    }

    private Mark markAt(ConsumerRecord<byte[], byte[]> record) {
        return Objects.requireNonNull(marks.get(partitionOf(record))).at(record.offset());
    }

    private void advance(TopicPartition partition, long next) {
        Mark mark = marks.get(partition);
        if (mark != null && mark.offset() != next) {
            marks.put(partition, mark.at(next));
            stale.add(partition);
        }
    }

    private void commitStale() {
        Map<TopicPartition, Mark> due = new HashMap<>(marks);
        due.keySet().retainAll(stale);
        if (!due.isEmpty() && commit(due)) {
            stale.clear();
        }
    }

    /** A commit that fails costs at most a redelivery, which every handler tolerates. */
    private boolean commit(Map<TopicPartition, Mark> due) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        due.forEach((partition, mark) -> offsets.put(partition, mark.toCommit()));
        try {
            consumer.commitSync(offsets, Kafka.PATIENCE);
            return true;
        } catch (KafkaException e) {
            LOG.debug("Could not commit {}", offsets, e);
            return false;
        }
    }

    @Override
    public synchronized void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        if (isBusy()) {
            consumer.pause(partitions);
        }
        joined = true;
    }

    @Override
    public synchronized void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        if (withdrawFrom(partitions) || inHand == null) {
            commitStale();
        }
        forget(partitions);
    }

    @Override
    public synchronized void onPartitionsLost(Collection<TopicPartition> partitions) {
        withdrawFrom(partitions);
        forget(partitions);
    }

    private boolean withdrawFrom(Collection<TopicPartition> partitions) {
        if (inHand == null || inHand.records().stream().noneMatch(record -> partitions.contains(partitionOf(record)))) {
            return false;
        }
        inHand.withdraw();
        return true;
    }

    private void forget(Collection<TopicPartition> partitions) {
        fetched.removeIf(each -> partitions.contains(partitionOf(each.record())));
        reached.keySet().removeAll(partitions);
        marks.keySet().removeAll(partitions);
        stale.removeAll(partitions);
    }

    /** Leaves the group. After a fatal error the try in progress stays counted, as it would after a crash. */
    synchronized void leave() {
        if (inHand != null) {
            inHand = null;
            stale.clear();
        }
        fetched.clear();
        joined = false;
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }

    private static TopicPartition partitionOf(ConsumerRecord<byte[], byte[]> record) {
        return new TopicPartition(record.topic(), record.partition());
    }
}
