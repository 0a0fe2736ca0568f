package org.anonvote.ingest;

import java.io.IOException;
import java.util.UUID;
import java.util.function.Function;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.text.Source;
import org.anonvote.http.PostedBody;
import org.anonvote.http.Refusal;
import org.anonvote.model.InvalidInputException;
import org.anonvote.streaming.KafkaUnavailableException;
import org.anonvote.streaming.Trouble;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes and cancels the submissions that come over HTTP. Whatever is not a success is thrown as a refusal. */
final class HttpSubmissions {
    record Receipt(String id, int size) {}

    private static final Logger LOG = LoggerFactory.getLogger(HttpSubmissions.class);

    private final Trouble trouble = new Trouble(LOG, "Taking a submission");
    private final Intake intake;
    private final BatchLog log;
    private final Uploads uploads;
    private final EndingCounts outcomes;

    HttpSubmissions(Intake intake, BatchLog log, Uploads uploads, EndingCounts outcomes) {
        this.intake = intake;
        this.log = log;
        this.uploads = uploads;
        this.outcomes = outcomes;
    }

    /** Returns once Kafka holds the whole batch. */
    Receipt submit(PostedBody body, Function<Source, Submission> reader) throws IOException {
        try {
            // Before the body is read, so that nobody uploads and waits for validation only to hear that Kafka is down.
            log.catchUp();
            return uploads.receive(body.unpack(), unpacked -> take(reader.apply(unpacked)));
        } catch (InvalidInputException e) {
            outcomes.count(Ending.REFUSED);
            throw e;
        } catch (KafkaUnavailableException e) {
            outcomes.count(Ending.UNAVAILABLE);
            throw unavailable(e);
        } catch (Refusal e) {
            outcomes.count(
                    switch (e.problem().status()) {
                        case 409 -> Ending.CONFLICT;
                        case 415 -> Ending.REFUSED;
                        case 429 -> Ending.BUSY;
                        default -> Ending.UNAVAILABLE;
                    });
            throw e;
        }
    }

    private Receipt take(Submission submission) {
        String id = submission.id().orElseGet(() -> UUID.randomUUID().toString());
        Ending outcome;
        try {
            outcome = intake.take(id, submission, () -> false);
        } catch (KafkaUnavailableException e) {
            trouble.failed(e);
            throw Refusal.unavailable(
                    "The batch was not queued, or only in part: " + Trouble.describe(e),
                    "Send it again in a few seconds, or once that is mended, with the id \"" + id + "\".");
        }
        trouble.ended();
        if (outcome == Ending.CONFLICT) {
            throw new Refusal(Intake.conflict(id));
        }
        if (outcome == Ending.BUSY) {
            throw Refusal.of(
                    429,
                    "The backlog has no room for " + submission.size() + " more jobs",
                    "Send it again when earlier batches are done, or add workers.");
        }
        outcomes.count(outcome);
        return new Receipt(id, submission.size());
    }

    Receipt cancel(String id) {
        try {
            log.catchUp();
            Batch batch = log.find(id)
                    .orElseThrow(
                            () -> Refusal.of(404, "There is no batch with this id", "GET /api/v1/batches lists them."));
            log.cancel(batch);
            return new Receipt(batch.id(), batch.manifest().size());
        } catch (KafkaUnavailableException e) {
            throw unavailable(e);
        }
    }

    private Refusal unavailable(KafkaUnavailableException failure) {
        trouble.failed(failure);
        return Refusal.unavailable(Trouble.describe(failure), "Try again in a few seconds, or once that is mended.");
    }
}
