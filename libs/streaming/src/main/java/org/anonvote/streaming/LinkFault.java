package org.anonvote.streaming;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/**
 * Recognises that this process could not load a library, as happens to Kafka's zstd and snappy codecs when the
 * temporary folder is full or mounted {@code noexec}. For zstd, Kafka's client reports that as a bad record, and advises
 * to seek past it. For snappy it lets the {@link Error} through. Either way the record is sound, and must wait.
 *
 * <p>Java tries to initialise a class only once, so the fault lasts for as long as the process does. That is why its
 * state is static, and why the service asks for a restart.
 */
public final class LinkFault {
    /**
     * The service stays up for this long before it asks for a restart, so that an operator can read the cause in its
     * readiness check, and restarts do not follow each other in a rush.
     */
    private static final Duration GRACE = Duration.ofSeconds(30);

    private static final int MAX_CAUSES = 8;
    private static final AtomicReference<Sighting> FIRST_SIGHTING = new AtomicReference<>();

    private record Sighting(long nanos, String report) {}

    private LinkFault() {}

    /** Whether a library failed to load some time ago, so that it is time to try again in a new process. */
    public static boolean needsRestart() {
        Sighting first = FIRST_SIGHTING.get();
        return first != null && System.nanoTime() - first.nanos() > GRACE.toNanos();
    }

    /** Returns the cause and its fix, if a library has failed to load in this process. */
    public static Optional<String> report() {
        return Optional.ofNullable(FIRST_SIGHTING.get()).map(Sighting::report);
    }

    /**
     * If the failure comes from a library that did not load, this remembers that, and returns the cause and its fix.
     */
    public static Optional<String> note(Throwable failure) {
        Optional<String> report = Stream.iterate(failure, link -> link != null, Throwable::getCause)
                .limit(MAX_CAUSES)
                .filter(LinkFault::isFailureToLoad)
                .findFirst()
                .map(LinkFault::explain);
        report.ifPresent(words -> FIRST_SIGHTING.compareAndSet(null, new Sighting(System.nanoTime(), words)));
        return report;
    }

    private static String explain(Throwable cause) {
        return "This service cannot load a library, and no record is at fault. Give it a temporary folder"
                + " (java.io.tmpdir) that it can write and run programs from, and restart it. The cause: "
                + Trouble.describe(cause);
    }

    /** Snappy's own error is recognised by its name, because Snappy is on the class path only at run time. */
    private static boolean isFailureToLoad(Throwable link) {
        return link instanceof LinkageError || link.getClass().getName().equals("org.xerial.snappy.SnappyError");
    }
}
