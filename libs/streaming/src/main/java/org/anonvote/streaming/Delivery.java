package org.anonvote.streaming;

import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Records handed to a {@link Subscription.Handler}. They are committed together when it returns. */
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

    /** Whether it is one record, so long that just parsing it might fill the heap. */
    public boolean isHeavy() {
        return isHeavy(first);
    }

    /** Why its one record is too large to handle, if it is. */
    Optional<String> defect() {
        return Optional.ofNullable(first.defect());
    }

    public List<ConsumerRecord<byte[], byte[]>> records() {
        return records;
    }

    /** Leaves all but the first records for a later delivery. Call it before {@link #begin}. */
    public void keepFirst(int count) {
        records = records.subList(0, count);
    }

    /**
     * Notes in Kafka that these records are being tried, so that their next owner learns of it if this process dies.
     * A handler whose records could kill it calls this first; for any other, no record is ever a suspect.
     */
    public void begin() {
        membership.begin(this);
    }

    /**
     * How many processes died with this record in hand, if it is a suspect; otherwise 0. Records become suspects once
     * they have shared two deaths, and are then delivered one at a time.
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

    /** Returns once the dead letters hold the record, with its bytes and the reason. */
    public void deadLetter(ConsumerRecord<byte[], byte[]> record, String reason) {
        membership.deadLetters.send(record, reason, first.defect() == null);
    }

    /** For a handler that tries a step again itself: reports the failure as if it had thrown it, and pauses. */
    public void pauseAfter(Exception failure) throws InterruptedException {
        membership.backoff.failed(failure);
    }
}
