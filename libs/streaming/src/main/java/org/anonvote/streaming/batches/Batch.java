package org.anonvote.streaming.batches;

import java.time.Instant;
import java.util.Locale;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A batch as the log has it. How many of its results are stored is the aggregator's knowledge.
 *
 * @param claim its identity: an id that is deleted and used again gets a new claim
 * @param rejection why it was rejected, if it was
 * @param changedAt when its last event was logged
 */
public record Batch(
        long claim,
        String id,
        Stage stage,
        Manifest manifest,
        @Nullable Problem rejection,
        Instant submittedAt,
        Instant changedAt) {

    public enum Stage {
        /** Its jobs are being written to Kafka. */
        PUBLISHING,
        /** Writing them broke off, so it was never acknowledged. Sending it again completes it. */
        INTERRUPTED,
        /** Kafka holds every job. */
        PUBLISHED,
        CANCELLED,
        /** It came over Kafka and was refused. Its id is free for a corrected submission. */
        REJECTED,
        /** Its id is free, and whatever still carries its claim is dropped. */
        DELETED;

        /** Its name in the log and in the database. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        boolean canBecome(Stage next) {
            return switch (next) {
                case PUBLISHING, PUBLISHED -> this == PUBLISHING || this == INTERRUPTED;
                case INTERRUPTED -> this == PUBLISHING;
                case CANCELLED -> this == PUBLISHING || this == INTERRUPTED || this == PUBLISHED;
                case DELETED -> this != DELETED;
                case REJECTED -> false;
            };
        }
    }

    /** Whether its jobs should be run. */
    public boolean isWanted() {
        return stage.canBecome(Stage.CANCELLED);
    }

    /** Whether some of its jobs may be missing from Kafka, and should be written. */
    public boolean isUnpublished() {
        return stage.canBecome(Stage.PUBLISHED);
    }

    /** Whether it keeps other content from using its id. */
    public boolean holdsId() {
        return stage != Stage.REJECTED && stage != Stage.DELETED;
    }

    /** Why it will not complete, where its user may not know. */
    public @Nullable Problem problem() {
        String brokeOff = "The submission broke off before all of its jobs were queued, and was never acknowledged."
                + " Send it again with the id \"" + id + "\" to complete it.";
        return switch (stage) {
            case INTERRUPTED -> new Problem(503, brokeOff, null, null, null);
            case REJECTED -> rejection;
            default -> null;
        };
    }

    Batch moved(Stage next, Instant at) {
        return new Batch(claim, id, next, manifest, rejection, submittedAt, at);
    }
}
