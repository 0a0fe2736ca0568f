package org.anonvote.cli.client;

import java.time.Duration;

/** The pipeline cannot answer now, and may later. */
final class UnavailableException extends Exception {
    private final Duration retryAfter;

    UnavailableException(String message, Duration retryAfter) {
        super(message);
        this.retryAfter = retryAfter;
    }

    Duration retryAfter() {
        return retryAfter;
    }
}
