package org.anonvote.streaming.batches;

import java.util.OptionalLong;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.Problem;
import org.jspecify.annotations.Nullable;

/** A record of the batch log. It is a proposal: the {@link Ledger} decides whether it takes effect. */
sealed interface BatchEvent {
    String id();

    long claim();

    /**
     * Asks for an id, for a new batch or for a rejected submission.
     *
     * @param claim the random number that identifies the batch if this event wins
     * @param replaces the claim of the last batch that the writer knew under this id; if another batch has taken the id
     *     since, this event loses
     * @param rejection why the submission was refused, or null if it was accepted
     */
    record Claimed(
            String id,
            long claim,
            OptionalLong replaces,
            Manifest manifest,
            @Nullable Problem rejection) implements BatchEvent {}

    /** Asks to move a batch to another stage. */
    record Moved(String id, long claim, Batch.Stage stage) implements BatchEvent {}

    /** Puts back a batch whose events Kafka has lost, as a service remembers it. */
    record Restored(Batch batch) implements BatchEvent {
        @Override
        public String id() {
            return batch.id();
        }

        @Override
        public long claim() {
            return batch.claim();
        }
    }

    /**
     * Says that every batch from before the offset {@code start} has been restored. It counts only while the log begins
     * at that offset. It concerns no one batch, so its id and claim merely fill the fields that every record has.
     */
    record Mended(long start) implements BatchEvent {
        @Override
        public String id() {
            return "batch-log";
        }

        @Override
        public long claim() {
            return 0;
        }
    }
}
