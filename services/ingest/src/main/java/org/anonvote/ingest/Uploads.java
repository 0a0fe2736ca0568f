package org.anonvote.ingest;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.anonvote.formats.text.Source;
import org.anonvote.http.Refusal;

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

    /** Receives the body, which must end within its limit, and keeps it for as long as {@code use} runs. */
    <T> T receive(InputStream body, Function<Source, T> use) throws IOException {
        acquire(requests);
        try {
            byte[] front = new byte[IN_MEMORY_BYTES];
            int length = body.readNBytes(front, 0, front.length);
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
            for (int length = buffer.length; length > 0; length = rest.readNBytes(buffer, 0, buffer.length)) {
                spool.append(buffer, length);
            }
            return use.apply(spool);
        } finally {
            largeBodies.release();
        }
    }

    private static void acquire(Semaphore slots) {
        if (!slots.tryAcquire()) {
            throw Refusal.of(429, "Too many uploads are in progress", "Send it again in a few seconds.");
        }
    }
}
