package org.anonvote.streaming;

import org.jspecify.annotations.Nullable;

/** Kafka did not answer in time. The same call may succeed later. */
public final class KafkaUnavailableException extends RuntimeException {
    public KafkaUnavailableException(String message) {
        super(message);
    }

    public KafkaUnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
