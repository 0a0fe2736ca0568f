package org.anonvote.ingest;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Locale;
import java.util.stream.Stream;

/** Counts the submissions from one source by how they ended. */
final class EndingCounts {
    private final MeterRegistry metrics;
    private final String source;

    EndingCounts(MeterRegistry metrics, String source) {
        this.metrics = metrics;
        this.source = source;
        // A series must exist before its first increase, or a rate misses that.
        Stream.of(Ending.values()).forEach(this::counter);
    }

    void count(Ending outcome) {
        counter(outcome).increment();
    }

    private Counter counter(Ending outcome) {
        return Counter.builder("anonvote.submissions")
                .description("Submissions, by where they came from and how they ended")
                .tags("source", source, "outcome", outcome.name().toLowerCase(Locale.ROOT))
                .register(metrics);
    }
}
