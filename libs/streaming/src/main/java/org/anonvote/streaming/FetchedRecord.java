package org.anonvote.streaming;

import java.util.Arrays;
import java.util.Optional;
import org.anonvote.formats.text.Words;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A record that has been fetched from Kafka, and waits for its handler.
 *
 * @param bytes the size of its key, value and headers as they were fetched
 * @param whyTooLarge the reason to give if it is too large to handle, and otherwise null; of such a record, only the
 *     beginnings of the key and the value are kept
 */
record FetchedRecord(
        ConsumerRecord<byte[], byte[]> record,
        long bytes,
        @Nullable String whyTooLarge) {
    /** This much of a key or a value is enough to tell which batch and job the record belongs to. */
    private static final int BEGINNING_BYTES = 64 << 10;

    /** @param limit the most that the key and the value may hold together */
    static FetchedRecord of(ConsumerRecord<byte[], byte[]> record, int limit) {
        long content = RecordSize.of(record.key(), record.value());
        long bytes = content;
        for (Header header : record.headers()) {
            bytes += RecordSize.of(header);
        }
        if (content <= limit) {
            return new FetchedRecord(record, bytes, null);
        }
        return new FetchedRecord(
                beginningOf(record),
                bytes,
                "The record unpacks to " + Words.count(content) + " bytes, and this service reads at most "
                        + Words.count(limit) + ".");
    }

    private static ConsumerRecord<byte[], byte[]> beginningOf(ConsumerRecord<byte[], byte[]> record) {
        ConsumerRecord<byte[], byte[]> blank = new ConsumerRecord<>(record.topic(), 0, 0, null, null);
        return new ConsumerRecord<>(
                record.topic(),
                record.partition(),
                record.offset(),
                record.timestamp(),
                record.timestampType(),
                record.serializedKeySize(),
                record.serializedValueSize(),
                beginningOf(record.key()),
                beginningOf(record.value()),
                // The record's own headers are views of its whole buffer, and would keep that in the heap.
                blank.headers(),
                Optional.empty());
    }

    private static byte @Nullable [] beginningOf(byte @Nullable [] bytes) {
        return bytes == null ? null : Arrays.copyOf(bytes, Math.min(bytes.length, BEGINNING_BYTES));
    }
}
