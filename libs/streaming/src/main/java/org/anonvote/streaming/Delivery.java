package org.anonvote.streaming;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Records handed to a {@link Subscription.Handler}. They are committed together when it returns. */
public final class Delivery {
    private final int deaths;
    private final Membership membership;
    private final DeadLetters deadLetters;
    private volatile List<ConsumerRecord<byte[], byte[]>> records;
    private volatile boolean withdrawn;

    Delivery(List<ConsumerRecord<byte[], byte[]>> records, int deaths, Membership membership, DeadLetters deadLetters) {
        this.records = records;
        this.deaths = deaths;
        this.membership = membership;
        this.deadLetters = deadLetters;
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
        deadLetters.send(record, reason);
    }
}
