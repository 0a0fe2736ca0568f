package org.anonvote.streaming.batches;

import java.time.Instant;
import java.util.Locale;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The state of one batch according to the batch log. The log does not know how many of its results are stored; only the
 * aggregator does.
 *
 * @param claim the random number that identifies the batch, and that its jobs and results carry
 * @param id the name by which users know it, which another batch may take once this one is deleted or rejected
 * @param manifest the description of its content, such as its number of jobs and their fingerprint
 * @param rejection why it was rejected, if it was
 * @param submittedAt when its claim was logged
 * @param changedAt when the last event that changed it was logged
 */
public record Batch(
        long claim,
        String id,
        Stage stage,
        Manifest manifest,
        @Nullable Problem rejection,
        Instant submittedAt,
        Instant changedAt) {

    /** Where a batch is in its life. It begins as {@link #PUBLISHING} or as {@link #REJECTED}. */
    public enum Stage {
        /** Its jobs are being written to Kafka. */
        PUBLISHING,
        /** Writing its jobs broke off, so it was never acknowledged. Submitting it again completes it. */
        INTERRUPTED,
        /** Kafka holds every job. */
        PUBLISHED,
        /** A user has stopped it. It keeps its id and the results that are stored. */
        CANCELLED,
        /** It came over Kafka and was refused. Its id is free for a corrected submission. */
        REJECTED,
        /** Its id is free, and whatever still carries its claim is dropped. */
        DELETED;

        /** Returns the stage's name in the log and in the database. */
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

    /** Returns what to tell the user of a batch that was interrupted or rejected, and null for any other. */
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
