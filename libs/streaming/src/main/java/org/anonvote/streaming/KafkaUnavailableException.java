package org.anonvote.streaming;

import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** Kafka did not answer in time, or refused something that its operator can allow. The same call may succeed later. */
public final class KafkaUnavailableException extends RuntimeException {
    public KafkaUnavailableException(String message) {
        super(message);
    }

    public KafkaUnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Whether Kafka did answer, and will answer the same until somebody changes something. */
    public boolean isRefusal() {
        return getCause() instanceof ApiException && !(getCause() instanceof RetriableException);
    }
}
