package org.anonvote.aggregator.intake;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Finding;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.ResultStatus;

/** What this replica has stored. Every series exists from start-up, and none has a label that users can influence. */
@Singleton
final class IntakeMetrics {
    private final Map<ResultStatus, Counter> stored = new EnumMap<>(ResultStatus.class);
    private final Counter gains;
    private final Counter duplicates;
    private final DistributionSummary ratio;
    private final Timer latency;
    private final Timer writes;

    IntakeMetrics(MeterRegistry registry) {
        for (ResultStatus status : ResultStatus.values()) {
            stored.put(
                    status,
                    Counter.builder("anonvote.results.stored")
                            .description("Results stored")
                            .tag("status", status.key())
                            .register(registry));
        }
        gains = Counter.builder("anonvote.results.gain")
                .description("Optimal results stored in which a cardinal rule beats every majority rule")
                .register(registry);
        duplicates = Counter.builder("anonvote.results.duplicate")
                .description("Results that were delivered again, and dropped")
                .register(registry);
        ratio = DistributionSummary.builder("anonvote.cardinal.over.ordinal")
                .description("Cardinal over ordinal welfare of the optimal results stored")
                .serviceLevelObjectives(1, 1.001, 1.01, 1.05, 1.1, 1.25, 1.5, 2, 5, 10, 100)
                .register(registry);
        latency = Timer.builder("anonvote.end.to.end.latency")
                .description("Time from a batch's submission until each of its results is stored")
                .serviceLevelObjectives(
                        millis(50, 100, 250, 500, 1_000, 2_500, 10_000, 30_000, 120_000, 600_000, 3_600_000))
                .register(registry);
        writes = Timer.builder("anonvote.database.write")
                .description("Time of one transaction that stores results")
                .serviceLevelObjectives(millis(2, 5, 10, 25, 50, 100, 250, 500, 1_000, 2_500, 10_000))
                .register(registry);
    }

    void record(List<Arrival> fresh, int repeated, Duration write) {
        writes.record(write);
        duplicates.increment(repeated);
        Instant now = Instant.now();
        for (Arrival arrival : fresh) {
            Headline row = arrival.row();
            Objects.requireNonNull(stored.get(row.finding().status())).increment();
            if (row.finding() == Finding.GAIN) {
                gains.increment();
            }
            if (!Double.isNaN(row.figure(Figure.CARDINAL_OVER_ORDINAL))) {
                ratio.record(row.figure(Figure.CARDINAL_OVER_ORDINAL));
            }
            latency.record(Duration.between(arrival.batch().submittedAt(), now));
        }
    }

    private static Duration[] millis(long... bounds) {
        return Arrays.stream(bounds).mapToObj(Duration::ofMillis).toArray(Duration[]::new);
    }
}
