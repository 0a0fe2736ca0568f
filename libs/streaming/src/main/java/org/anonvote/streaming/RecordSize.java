package org.anonvote.streaming;

import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Measures records before compression, and tells whether Kafka refused one for its size. */
public final class RecordSize {
    /** Kafka's format adds at most this to a header, for the lengths of its name and its value. */
    private static final int HEADER_FRAME_BYTES = 10;

    private RecordSize() {}

    /** Returns the size of a key and a value together. */
    public static long of(byte @Nullable [] key, byte @Nullable [] value) {
        return (long) length(key) + length(value);
    }

    static long of(Header header) {
        return (long) HEADER_FRAME_BYTES + header.key().length() + length(header.value());
    }

    /**
     * Whether {@link Kafka#sendNow} failed because the record is too large, so that no retry can help. The broker calls
     * a record over {@code max.decompressed.message.bytes} merely invalid. Our records are invalid for no other reason,
     * so that answer counts as too large.
     */
    public static boolean isTooLarge(KafkaUnavailableException failure) {
        return failure.getCause() instanceof RecordTooLargeException
                || failure.getCause() instanceof InvalidRecordException;
    }

    private static int length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }
}
