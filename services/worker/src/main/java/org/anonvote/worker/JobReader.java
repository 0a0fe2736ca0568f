package org.anonvote.worker;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.anonvote.formats.Job;
import org.anonvote.formats.UnknownFieldException;
import org.anonvote.formats.result.Result;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.UnreadableRecordException;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;
import org.jspecify.annotations.Nullable;

/** Reads job records, in the light of the batch log. */
final class JobReader {
    /** A job, the envelope to answer in, and whether its batch still wants it. */
    record Assignment(Job job, Envelope envelope, BooleanSupplier wanted) {}

    /** A job that cannot be understood, but can be answered: with a failure, so that its batch still ends. */
    static final class Declined extends Exception {
        final transient Envelope envelope;
        final transient Result result;

        Declined(Envelope envelope, UnknownFieldException cause) {
            super(cause);
            this.envelope = envelope;
            this.result = Result.failed(cause.index(), String.valueOf(cause.getMessage()));
        }
    }

    private final BatchLog log;

    JobReader(BatchLog log) {
        this.log = log;
    }

    /** Empty if the job's batch is cancelled or deleted. */
    Optional<Assignment> read(byte @Nullable [] record) throws UnreadableRecordException, Declined {
        Envelope envelope = Envelope.read(record);
        // A batch that the log has lost may be restored yet. The aggregator can tell it from a foreign one.
        Optional<Batch> batch = log.resolve(envelope.claim());
        BooleanSupplier wanted =
                () -> batch.map(log::refresh).map(Batch::isWanted).orElse(true);
        if (!wanted.getAsBoolean()) {
            return Optional.empty();
        }
        try {
            Job job = Job.fromJson(envelope.document());
            return Optional.of(new Assignment(job, envelope, wanted));
        } catch (UnknownFieldException e) {
            throw new Declined(envelope, e);
        } catch (RuntimeException e) {
            throw new UnreadableRecordException("The record is not a job: " + e.getMessage());
        }
    }
}
