package org.anonvote.aggregator.reconciliation;

import java.util.Locale;

/** What can be done about a job that has no stored result, in the order in which it is tried. */
enum Remedy {
    /** Kafka still holds its result, which is stored from there. */
    READ_AGAIN,
    /** Kafka still holds the job, which is queued once more. */
    RUN_AGAIN,
    /** It is stored as failed, with the reason. */
    GIVEN_UP;

    /** Its name in metrics. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
