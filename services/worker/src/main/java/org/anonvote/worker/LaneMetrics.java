package org.anonvote.worker;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.anonvote.formats.result.ResultStatus;
import org.anonvote.model.Effort;
import org.anonvote.streaming.SizeClass;

/** The metrics of one size class. Every series exists from the start, so a rate sees its first increase. */
final class LaneMetrics {
    private static final Duration[] BUCKETS = LongStream.of(
                    250,
                    1_000,
                    4_000,
                    16_000,
                    64_000,
                    250_000,
                    1_000_000,
                    4_000_000,
                    15_000_000,
                    60_000_000,
                    240_000_000,
                    900_000_000)
            .mapToObj(micros -> Duration.ofNanos(1_000 * micros))
            .toArray(Duration[]::new);

    private final AtomicInteger running = new AtomicInteger();
    private final Map<ResultStatus, Counter> finished = new EnumMap<>(ResultStatus.class);
    private final Counter skipped;
    private final Counter repairSteps;
    private final Timer solve;
    private final Timer build;
    private final Timer scip;
    private final Timer finish;
    private final Timer certify;

    LaneMetrics(SizeClass size, MeterRegistry metrics) {
        for (ResultStatus status : ResultStatus.values()) {
            finished.put(
                    status,
                    Counter.builder("anonvote.jobs.finished")
                            .description("Results written to Kafka")
                            .tags("size", size.label(), "status", status.key())
                            .register(metrics));
        }
        skipped = Counter.builder("anonvote.jobs.skipped")
                .description("Jobs of cancelled or deleted batches")
                .tag("size", size.label())
                .register(metrics);
        repairSteps = Counter.builder("anonvote.repair.steps")
                .description("Exact simplex steps taken from SCIP's basis")
                .tag("size", size.label())
                .register(metrics);
        Gauge.builder("anonvote.jobs.running", running::get)
                .description("Jobs being solved now")
                .tag("size", size.label())
                .register(metrics);
        solve = Timer.builder("anonvote.solve")
                .description("The time to solve a job")
                .tag("size", size.label())
                .serviceLevelObjectives(BUCKETS)
                .register(metrics);
        build = stage("build", size, metrics);
        scip = stage("scip", size, metrics);
        finish = stage("finish", size, metrics);
        certify = stage("certify", size, metrics);
    }

    private static Timer stage(String stage, SizeClass size, MeterRegistry metrics) {
        return Timer.builder("anonvote.solve.stage")
                .description("The time in each stage of the solver")
                .tags("size", size.label(), "stage", stage)
                .register(metrics);
    }

    void started() {
        running.incrementAndGet();
    }

    void ended() {
        running.decrementAndGet();
    }

    void solved(Effort effort, Duration took) {
        solve.record(took);
        build.record(effort.build());
        scip.record(effort.scip());
        finish.record(effort.finish());
        certify.record(effort.certify());
        repairSteps.increment(effort.repairSteps());
    }

    void finished(ResultStatus status) {
        Objects.requireNonNull(finished.get(status)).increment();
    }

    void skipped() {
        skipped.increment();
    }
}
