package org.anonvote.streaming;

import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Measures records before compression, and tells whether Kafka refused one for its size.
 *
 * <p>Kafka has two limits. Over {@code max.message.bytes}, a producer splits its record batch, and only the record that
 * is too large fails. Over {@code max.decompressed.message.bytes}, every record of the batch fails with the same
 * {@link InvalidRecordException}, so those that are not too large themselves must be sent again.
 */
public final class RecordSize {
    /** The error has no code of its own, so only its words tell it from other invalid records. */
    private static final Pattern UNPACKING_LIMIT = Pattern.compile("maximum record size of ([0-9]{1,10})");

    /** Kafka's format adds at most this to a record: its time, its offset and the lengths of its parts. */
    private static final int RECORD_FRAME_BYTES = 32;

    private static final int HEADER_FRAME_BYTES = 10;

    private RecordSize() {}

    /** The size of a key and a value together. */
    public static long of(byte @Nullable [] key, byte @Nullable [] value) {
        return (long) length(key) + length(value);
    }

    /** The most that the broker counts for the record when it has unpacked it. */
    public static long of(ProducerRecord<byte[], byte[]> record) {
        long bytes = RECORD_FRAME_BYTES + of(record.key(), record.value());
        for (Header header : record.headers()) {
            bytes += of(header);
        }
        return bytes;
    }

    static long of(Header header) {
        return (long) HEADER_FRAME_BYTES + header.key().length() + length(header.value());
    }

    /** Whether a record of so many bytes failed because it is itself too large, so that no retry can help. */
    public static boolean isTooLarge(long bytes, @Nullable Throwable failure) {
        return failure instanceof RecordTooLargeException
                || bytes > brokenLimit(failure).orElse(Long.MAX_VALUE);
    }

    /** Whether a record of so many bytes failed only because it shared a record batch with one that is too large. */
    public static boolean isBystander(long bytes, @Nullable Throwable failure) {
        return bytes <= brokenLimit(failure).orElse(-1);
    }

    private static OptionalLong brokenLimit(@Nullable Throwable failure) {
        if (failure instanceof InvalidRecordException) {
            Matcher limit = UNPACKING_LIMIT.matcher(String.valueOf(failure.getMessage()));
            if (limit.find()) {
                return OptionalLong.of(Long.parseLong(limit.group(1)));
            }
        }
        return OptionalLong.empty();
    }

    private static int length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }
}
