package org.anonvote.worker;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.anonvote.formats.Job;
import org.anonvote.formats.UnknownFieldException;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.UnreadableRecordException;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;

/** Reads job records, in the light of the batch log. */
record JobReader(BatchLog log) {
    /** A job, and whether its batch still wants it. */
    record Assignment(Job job, BooleanSupplier wanted) {}

    /**
     * Empty if the job's batch is cancelled or deleted.
     *
     * @throws UnknownFieldException if the job cannot be understood, but can be answered with a failure
     */
    Optional<Assignment> read(Envelope envelope) throws UnreadableRecordException {
        // A batch that the log has lost may be restored yet. The aggregator can tell it from a foreign one.
        Optional<Batch> batch = log.resolve(envelope.claim());
        BooleanSupplier wanted =
                () -> batch.map(log::refresh).map(Batch::isWanted).orElse(true);
        if (!wanted.getAsBoolean()) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Assignment(Job.fromJson(envelope.document()), wanted));
        } catch (UnknownFieldException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new UnreadableRecordException("The record is not a job: " + e.getMessage());
        }
    }
}
