package org.anonvote.ingest;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.text.Source;
import org.anonvote.http.Refusal;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;

/** Holds request bodies, which are read twice: to validate and to publish. Large ones go to disk, a few at a time. */
final class Uploads {
    private static final int IN_MEMORY_BYTES = 256 << 10;

    /** Even a short body can be a sweep that keeps a thread busy for a minute. */
    private static final int MAX_REQUESTS = 128;

    private final Semaphore requests = new Semaphore(MAX_REQUESTS);
    private final Semaphore largeBodies;

    Uploads(int maxLargeBodies) {
        largeBodies = new Semaphore(maxLargeBodies);
    }

    /** Receives the body, and keeps it for as long as {@code use} runs. */
    <T> T receive(InputStream body, Function<Source, T> use) throws IOException {
        acquire(requests);
        try {
            byte[] front = new byte[IN_MEMORY_BYTES];
            int length = read(body, front);
            return length < IN_MEMORY_BYTES
                    ? use.apply(Source.of(Arrays.copyOf(front, length)))
                    : receiveLarge(front, body, use);
        } finally {
            requests.release();
        }
    }

    private <T> T receiveLarge(byte[] buffer, InputStream rest, Function<Source, T> use) throws IOException {
        acquire(largeBodies);
        try (Spool spool = new Spool()) {

            long total = 0;
            for (int length = buffer.length; length > 0; length = read(rest, buffer)) {
                total += length;
                if (total > Submission.MAX_BYTES) {
                    throw new TooLargeException(
                            "",
                            "The body is larger than " + (Submission.MAX_BYTES >> 20) + " MiB",
                            "Split it, or describe the batch as a sweep or a sample.");
                }
                spool.append(buffer, length);
            }
            return use.apply(spool);
        } finally {
            largeBodies.release();
        }
    }

    private static int read(InputStream body, byte[] buffer) {
        try {
            return body.readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
            throw new InvalidInputException("", "the upload broke off or stalled", "Send it again.");
        }
    }

    private static void acquire(Semaphore slots) {
        if (!slots.tryAcquire()) {
            throw Refusal.of(429, "Too many uploads are in progress", "Send it again in a few seconds.");
        }
    }
}
