package org.anonvote.ingest;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.Problem;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;

/**
 * Turns a valid submission into a batch: claim the id, then publish the jobs. Nothing is published under an id that
 * other content holds, and each step can be repeated, so a retry completes whatever a crash left undone.
 */
final class Intake {
    private final BatchLog log;
    private final Admission admission;
    private final JobPublisher publisher;

    Intake(BatchLog log, Admission admission, JobPublisher publisher) {
        this.log = log;
        this.admission = admission;
        this.publisher = publisher;
    }

    /**
     * The caller has caught up with the batch log.
     *
     * @param abandoned asked between jobs; once true, publishing stops and the outcome is {@code UNAVAILABLE}
     */
    Ending take(String id, Submission submission, BooleanSupplier abandoned) {
        Optional<Batch> holder = log.find(id).filter(Batch::holdsId);
        if (holder.isPresent()) {
            return complete(holder.get(), submission, abandoned);
        }
        publisher.requireSoundTopics();
        if (!admission.reserve(submission.size())) {
            return Ending.BUSY;
        }
        try {
            return complete(log.claim(id, submission.manifest()), submission, abandoned);
        } finally {
            admission.release(submission.size());
        }
    }

    private Ending complete(Batch batch, Submission submission, BooleanSupplier abandoned) {
        if (!batch.manifest().fingerprint().equals(submission.fingerprint())) {
            return Ending.CONFLICT;
        }
        if (!batch.isUnpublished()) {
            return Ending.REPEATED;
        }
        return publisher.publish(batch, submission, abandoned) ? Ending.ACCEPTED : Ending.UNAVAILABLE;
    }

    static Problem conflict(String id) {
        return Problem.of(
                409,
                "The id \"" + id + "\" belongs to a batch with other content",
                "Choose another id, or delete that batch first.");
    }
}
