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
     * Asks for an id, for a new batch or for a rejected one.
     *
     * @param replaces the last claim on the id that the writer knew of; if there has been another since, this one loses
     */
    record Claimed(
            String id,
            long claim,
            OptionalLong replaces,
            Manifest manifest,
            @Nullable Problem rejection) implements BatchEvent {}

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

    /** Says that the log, for as long as it begins at the offset {@code start}, has every batch again. */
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
