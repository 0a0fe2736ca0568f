package org.anonvote.streaming;

/** A record that no retry will make readable. */
public final class UnreadableRecordException extends Exception {
    private final String reason;

    public UnreadableRecordException(String reason) {
        super(reason);
        this.reason = reason;
    }

    /** What its dead letter should say. */
    public String reason() {
        return reason;
    }
}
