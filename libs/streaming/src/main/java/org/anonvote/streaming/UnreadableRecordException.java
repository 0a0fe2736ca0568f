package org.anonvote.streaming;

/** Says that a record is malformed or of an unknown format, so that reading it again would not help. */
public final class UnreadableRecordException extends Exception {
    private final String reason;

    public UnreadableRecordException(String reason) {
        super(reason);
        this.reason = reason;
    }

    /** Returns the reason to give in the record's dead letter. */
    public String reason() {
        return reason;
    }
}
