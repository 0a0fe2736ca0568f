package org.anonvote.ingest;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.Problem;
import org.anonvote.formats.text.Source;
import org.anonvote.model.InvalidInputException;
import org.anonvote.streaming.Delivery;
import org.anonvote.streaming.Subscription;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes the submissions that come over Kafka. Their senders get no answer, so a refusal is left where they can see it. */
final class SubmissionRecords implements Subscription.Handler {
    private static final Logger LOG = LoggerFactory.getLogger(SubmissionRecords.class);
    private static final int MAX_TRIES = 5;
    private static final Duration BUSY_PAUSE = Duration.ofSeconds(1);

    private final Intake intake;
    private final BatchLog log;
    private final EndingCounts outcomes;

    SubmissionRecords(Intake intake, BatchLog log, EndingCounts outcomes) {
        this.intake = intake;
        this.log = log;
        this.outcomes = outcomes;
    }

    @Override
    public void handle(Delivery delivery) throws InterruptedException {
        log.catchUp();
        delivery.begin();
        for (ConsumerRecord<byte[], byte[]> record : delivery.records()) {
            if (delivery.isWithdrawn()) {
                return;
            }
            outcomes.count(take(record, delivery));
        }
    }

    @Override
    public void refuse(Delivery delivery, ConsumerRecord<byte[], byte[]> record, String reason) {
        log.catchUp();
        String fix = "Split it. A submission may have " + (Submission.MAX_BYTES >> 20)
                + " MiB, where ingest's heap is over three times that.";
        outcomes.count(reject(record, delivery, Problem.of(413, reason, fix)));
    }

    private Ending take(ConsumerRecord<byte[], byte[]> record, Delivery delivery) throws InterruptedException {
        if (delivery.deaths() >= MAX_TRIES) {
            return reject(
                    record,
                    delivery,
                    Problem.of(
                            413,
                            "Ingest died " + delivery.deaths() + " times while it took this submission",
                            "Split it, or give ingest more memory."));
        }
        Submission submission;
        try {
            Submission read = Submission.read(Source.of(Objects.requireNonNullElse(record.value(), new byte[0])));
            submission =
                    RecordIds.key(record).map(id -> read.with(Map.of("id", id))).orElse(read);
        } catch (InvalidInputException e) {
            return reject(record, delivery, Problem.of(e));
        } catch (RuntimeException e) {
            LOG.error("Could not read the submission at {}", RecordIds.ofPlace(record), e);
            return reject(record, delivery, Problem.of(500, "Ingest met a fault of its own", "Its log has the cause."));
        }
        try {
            return takeValid(submission.id().orElse(RecordIds.ofPlace(record)), submission, record, delivery);
        } catch (InvalidInputException e) {
            return reject(record, delivery, Problem.of(e));
        }
    }

    private Ending takeValid(String id, Submission submission, ConsumerRecord<byte[], byte[]> record, Delivery delivery)
            throws InterruptedException {
        Optional<Batch> deleted = deletedSince(record, id);
        if (deleted.isPresent()) {
            if (deleted.get().manifest().fingerprint().equals(submission.fingerprint())) {
                return Ending.REPEATED;
            }
            delivery.deadLetter(
                    record,
                    "A batch with the id \"" + id
                            + "\" was deleted after this record was written. Send it again to run it.");
            return Ending.CONFLICT;
        }
        Ending outcome = intake.take(id, submission, delivery::isWithdrawn);
        while (outcome == Ending.BUSY && !delivery.isWithdrawn()) {
            Thread.sleep(BUSY_PAUSE.toMillis());
            outcome = intake.take(id, submission, delivery::isWithdrawn);
        }
        if (outcome == Ending.CONFLICT) {
            delivery.deadLetter(record, Intake.conflict(id).detail());
        }
        return outcome;
    }

    private Ending reject(ConsumerRecord<byte[], byte[]> record, Delivery delivery, Problem problem) {
        delivery.deadLetter(record, problem.detail());
        String id = RecordIds.ofRefused(record);
        if (deletedSince(record, id).isEmpty()) {
            log.reject(id, problem);
        }
        return Ending.REFUSED;
    }

    /** A record that is older than the deletion of its id is being replayed, and must not bring the batch back. */
    private Optional<Batch> deletedSince(ConsumerRecord<byte[], byte[]> record, String id) {
        return log.lastDeleted(id).filter(batch -> batch.changedAt().isAfter(Instant.ofEpochMilli(record.timestamp())));
    }
}
