package org.anonvote.streaming.parcels;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A record out of a {@link Parcel}, without its headers.
 *
 * @param defect why it is not whole, if it is not. Its key and value are then at most their beginnings.
 */
public record Unpacked(
        ConsumerRecord<byte[], byte[]> record, @Nullable String defect) {
    /** The size of its key and value as they were sent. */
    public long bytes() {
        return (long) Math.max(0, record.serializedKeySize()) + Math.max(0, record.serializedValueSize());
    }
}
