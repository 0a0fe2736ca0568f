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
 * One {@link Subscription}'s place in its consumer group. This owns the Kafka consumer, keeps the records that are
 * fetched but not yet handled, and commits a {@link Mark} for each of its partitions.
 *
 * <p>The handling thread takes a delivery with {@link #next}, may have its try counted with {@link #begin}, and
 * finishes it with {@link #end}. Only one delivery is in hand at a time. Meanwhile the keep-alive thread calls {@link
 * #keepAlive}. Kafka's consumer is not safe for several threads, so it is used only under this object's lock, which is
 * free while the handler works. Kafka calls the rebalance listener from within the consumer's own methods, and so on
 * either thread.
 */
final class Membership implements ConsumerRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);
    private static final Duration POLL_TIMEOUT = Duration.ofMillis(250);

    /**
     * A poll waits only this long if there are records to deliver already. The client usually has the next ones ready.
     */
    private static final Duration TOP_UP_TIMEOUT = Duration.ofMillis(10);

    /** No more records are polled for a delivery once it has this many bytes. */
    private static final int DELIVERY_BYTES = 8 << 20;

    private final Consumer<byte[], byte[]> consumer;
    private final int maxRecords;
    private final int maxRecordBytes;
    private final int recordsAPoll;
    private final Counter gaps;
    final DeadLetters deadLetters;
    final Backoff backoff;

    /**
     * The mark of each partition, without the try in progress. {@link #begin} commits a mark with one try more, and
     * committing the one kept here takes that try back.
     */
    private final Map<TopicPartition, Mark> marks = new HashMap<>();

    /** The partitions for which Kafka may hold another mark than the one in {@code marks}. */
    private final Set<TopicPartition> uncommitted = new HashSet<>();

    /** The records that are fetched and not yet handled, in order. The delivery in hand is made of the first ones. */
    private final List<FetchedRecord> fetched = new ArrayList<>();

    /**
     * The next offset to fetch in each partition. A transaction's markers take up offsets, so this may lie beyond the
     * last record. It is committed once all records are handled, or the group would seem to lag for ever.
     */
    private final Map<TopicPartition, OffsetAndMetadata> fetchPositions = new HashMap<>();

    /** The delivery that the handler is working on, if there is one. */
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
        // The client is told not to reset offsets by itself, as that would hide that Kafka has dropped unread records.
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

    /**
     * Returns the next delivery, or nothing if no record comes within a short wait. A delivery is either one record
     * that must be handled alone, or the records that come before the next such one, up to {@code maxRecords}.
     */
    synchronized Optional<Delivery> next() {
        commitMarks();
        fetchMore();
        keepAlive();
        if (!fetched.isEmpty() || !fetchPositions.isEmpty()) {
            loadMarks();
        }
        if (fetched.isEmpty()) {
            fetchPositions.forEach((partition, next) -> advance(partition, next.offset()));
            fetchPositions.clear();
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

    /**
     * Polls until there is enough for a delivery, or no more is ready. Each poll is small, because any record may be
     * huge, so it takes several to gather many small records.
     */
    private void fetchMore() {
        long bytes = fetched.stream().mapToLong(FetchedRecord::bytes).sum();
        boolean wantsMore = fetched.isEmpty() || (lastPollWasFull && hasRoom(bytes));
        if (wantsMore) {
            consumer.resume(consumer.paused());
        }
        while (wantsMore) {
            // If the poll throws, the records that came before the fault are delivered next.
            lastPollWasFull = false;
            List<FetchedRecord> polled = poll(fetched.isEmpty() ? POLL_TIMEOUT : TOP_UP_TIMEOUT);
            lastPollWasFull = polled.size() >= recordsAPoll;
            for (FetchedRecord each : polled) {
                bytes += each.bytes();
            }
            wantsMore = lastPollWasFull && hasRoom(bytes);
        }
    }

    private boolean hasRoom(long bytes) {
        return fetched.size() < maxRecords && bytes < DELIVERY_BYTES;
    }

    /** A record is delivered alone if it is too large to handle, is heavy, or is suspected of killing its handlers. */
    private boolean goesAlone(FetchedRecord next) {
        return next.whyTooLarge() != null
                || Delivery.isHeavy(next)
                || markAt(next.record()).tries() >= Mark.SHARED_TRIES;
    }

    private boolean isBusy() {
        return inHand != null || !fetched.isEmpty();
    }

    /** Commits marks that count one more try for the delivery's records. The count stays if this process dies. */
    synchronized void begin(Delivery delivery) {
        if (delivery.isWithdrawn()) {
            return;
        }
        Map<TopicPartition, Mark> starts = new HashMap<>();
        Map<TopicPartition, Mark> begun = new HashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : delivery.records()) {
            Mark start = starts.computeIfAbsent(partitionOf(record), partition -> markAt(record));
            begun.put(partitionOf(record), start.withTryUpTo(record.offset() + 1));
        }
        marks.putAll(starts);
        uncommitted.addAll(starts.keySet());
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
        commitMarks();
    }

    /**
     * Polls with all partitions paused if records are waiting or in hand, and the last poll was a while ago. That
     * fetches nothing, but keeps this member in its group and lets rebalances go ahead.
     */
    synchronized void keepAlive() {
        if (isBusy() && System.nanoTime() - lastPollNanos > POLL_TIMEOUT.toNanos()) {
            consumer.pause(consumer.assignment());
            poll(Duration.ZERO);
        }
    }

    /** Tells the handler to give up the delivery in hand, and takes back the count of its try. */
    synchronized void withdraw() {
        if (inHand != null) {
            inHand.withdraw();
            commitMarks();
        }
    }

    /**
     * Polls once, adds the records to {@code fetched}, and returns them. A partition goes to its beginning if the group
     * has no offset for it yet, or if Kafka no longer holds that offset.
     */
    private List<FetchedRecord> poll(Duration timeout) {
        List<FetchedRecord> polled = new ArrayList<>();
        try {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(timeout);
            records.forEach(record -> polled.add(FetchedRecord.of(record, maxRecordBytes)));
            fetched.addAll(polled);
            fetchPositions.putAll(records.nextOffsets());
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

    /** Reads the marks that earlier owners committed for the partitions that are new to this member. */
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

    /** Returns the mark that the record's partition has when this record is the next to be handled. */
    private Mark markAt(ConsumerRecord<byte[], byte[]> record) {
        return Objects.requireNonNull(marks.get(partitionOf(record))).movedTo(record.offset());
    }

    private void advance(TopicPartition partition, long next) {
        Mark mark = marks.get(partition);
        if (mark != null && mark.offset() != next) {
            marks.put(partition, mark.movedTo(next));
            uncommitted.add(partition);
        }
    }

    private void commitMarks() {
        Map<TopicPartition, Mark> due = new HashMap<>(marks);
        due.keySet().retainAll(uncommitted);
        if (!due.isEmpty() && commit(due)) {
            uncommitted.clear();
        }
    }

    /**
     * Returns whether Kafka took the marks. A failure is not thrown, as handlers tolerate getting their records again.
     */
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
        // Nothing is committed while a delivery goes on undisturbed, as that would take back the count of its try.
        if (withdrawFrom(partitions) || inHand == null) {
            commitMarks();
        }
        forget(partitions);
    }

    @Override
    public synchronized void onPartitionsLost(Collection<TopicPartition> partitions) {
        withdrawFrom(partitions);
        forget(partitions);
    }

    /** Withdraws the whole delivery in hand if it has a record of these partitions, and returns whether it did. */
    private boolean withdrawFrom(Collection<TopicPartition> partitions) {
        if (inHand == null || inHand.records().stream().noneMatch(record -> partitions.contains(partitionOf(record)))) {
            return false;
        }
        inHand.withdraw();
        return true;
    }

    private void forget(Collection<TopicPartition> partitions) {
        fetched.removeIf(each -> partitions.contains(partitionOf(each.record())));
        fetchPositions.keySet().removeAll(partitions);
        marks.keySet().removeAll(partitions);
        uncommitted.removeAll(partitions);
    }

    /**
     * Leaves the group. A delivery is still in hand here only after a fatal error. Its try must then stay counted, as
     * it would after a crash, so the marks that would take it back are not committed.
     */
    synchronized void leave() {
        if (inHand != null) {
            inHand = null;
            uncommitted.clear();
        }
        fetched.clear();
        joined = false;
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }

    private static TopicPartition partitionOf(ConsumerRecord<byte[], byte[]> record) {
        return new TopicPartition(record.topic(), record.partition());
    }
}
