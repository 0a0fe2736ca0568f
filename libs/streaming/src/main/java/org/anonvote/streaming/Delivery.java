package org.anonvote.streaming;

import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The records that a {@link Subscription.Handler} is given in one call, and its means of dealing with them. They may
 * come from several partitions, and are committed together when the handler returns.
 *
 * <p>A handler that takes long should watch {@link #isWithdrawn}. One that a record could kill, say by filling the
 * heap, calls {@link #begin} before the risky work, and gives up on a record whose {@link #deaths} are too many.
 */
public final class Delivery {
    private static final int HEAVY_BYTES = 1 << 20;

    private final int deaths;
    private final Membership membership;
    private final FetchedRecord first;
    private volatile List<ConsumerRecord<byte[], byte[]>> records;
    private volatile boolean withdrawn;

    Delivery(List<FetchedRecord> fetched, int deaths, Membership membership) {
        this.records = fetched.stream().map(FetchedRecord::record).toList();
        this.first = fetched.get(0);
        this.deaths = deaths;
        this.membership = membership;
    }

    static boolean isHeavy(FetchedRecord record) {
        return record.bytes() > HEAVY_BYTES;
    }

    /** Whether this delivery is a single record of over a MiB, which might fill the heap just by being parsed. */
    public boolean isHeavy() {
        return isHeavy(first);
    }

    /** Says why this delivery's single record is too large to handle, if it is. */
    Optional<String> whyTooLarge() {
        return Optional.ofNullable(first.whyTooLarge());
    }

    public List<ConsumerRecord<byte[], byte[]>> records() {
        return records;
    }

    /**
     * Keeps the first {@code count} records, and leaves the rest for a later delivery. Call it before {@link #begin}.
     */
    public void keepFirst(int count) {
        records = records.subList(0, count);
    }

    /**
     * Notes in Kafka that these records are being tried, so that the next owner of their partitions learns of it if
     * this process dies. Without this call, a death is not counted against the records.
     */
    public void begin() {
        membership.begin(this);
    }

    /**
     * Returns how many processes have died with this record in hand if it is a suspect, and otherwise 0. Records become
     * suspects once they have been in hand at two deaths. They are then delivered one at a time, so that a further
     * death shows which is to blame.
     */
    public int deaths() {
        return deaths;
    }

    /**
     * Whether the records were taken back, by a rebalance or a shutdown. The handler should return soon. Nothing will
     * be committed, and they will be delivered again, here or elsewhere.
     */
    public boolean isWithdrawn() {
        return withdrawn;
    }

    void withdraw() {
        withdrawn = true;
    }

    /** Copies the record and the reason to the dead letters, and returns once Kafka holds the copy. */
    public void deadLetter(ConsumerRecord<byte[], byte[]> record, String reason) {
        membership.deadLetters.send(record, reason, first.whyTooLarge() == null);
    }

    /**
     * Reports a failure and waits, as the subscription would if the handler had thrown it. A handler uses this to retry
     * one step without losing the work that it has done on the delivery.
     */
    public void pauseAfter(Exception failure) throws InterruptedException {
        membership.backoff.failed(failure);
    }
}
