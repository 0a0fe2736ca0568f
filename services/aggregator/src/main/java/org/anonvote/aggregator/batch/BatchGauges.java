package org.anonvote.aggregator.batch;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.function.ToDoubleFunction;
import org.anonvote.aggregator.database.Database;
import org.jspecify.annotations.Nullable;

/** Gauges of all batches together. A scrape reads the last measurement, so it never waits for the database. */
@Singleton
public final class BatchGauges {
    private static final String MEASURE = """
            SELECT count(*) FILTER (WHERE running),
                   sum(size - finished) FILTER (WHERE running),
                   min(submitted_at) FILTER (WHERE running),
                   sum(gains),
                   sum(finished - failed - bounded)
            FROM batch, LATERAL (SELECT finished < size AND stage IN ('publishing', 'published')) AS state (running)
            WHERE stage < 'deleted'
            """;

    private final Database database;
    private volatile Measurement last = new Measurement(0, 0, null, Double.NaN);

    private record Measurement(
            long running, long jobs, @Nullable Instant oldest, double gainShare) {
        double age() {
            return oldest == null
                    ? 0
                    : Math.max(0, Duration.between(oldest, Instant.now()).toMillis() / 1e3);
        }
    }

    BatchGauges(Database database, MeterRegistry metrics) {
        this.database = database;
        gauge(metrics, "batches.running", "Batches that have jobs to finish", Measurement::running);
        gauge(metrics, "backlog.jobs", "Jobs of running batches that have no stored result", Measurement::jobs);
        gauge(metrics, "backlog.age.seconds", "Time since the oldest running batch was submitted", Measurement::age);
        gauge(metrics, "gain.ratio", "Share of stored optimal results with a cardinal gain", Measurement::gainShare);
    }

    public void measure() {
        last = database.run(transaction -> transaction
                .first(
                        MEASURE,
                        row -> new Measurement(
                                row.getLong(1),
                                row.getLong(2),
                                row.getLong(1) == 0 ? null : row.getTimestamp(3).toInstant(),
                                row.getDouble(4) / row.getDouble(5)))
                .orElseThrow());
    }

    private void gauge(MeterRegistry metrics, String name, String description, ToDoubleFunction<Measurement> figure) {
        Gauge.builder("anonvote." + name, () -> figure.applyAsDouble(last))
                .description(description)
                .register(metrics);
    }
}
