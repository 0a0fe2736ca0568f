package org.anonvote.ingest;

/** How a submission ended. */
enum Ending {
    /** Kafka now holds all of its jobs. */
    ACCEPTED,
    /** The same batch was there already. */
    REPEATED,
    /** Its id belongs to a batch with other content. */
    CONFLICT,
    /** It is invalid, or past a limit. */
    REFUSED,
    /** There is no room for it now. */
    BUSY,
    /** Kafka did not answer. */
    UNAVAILABLE
}
