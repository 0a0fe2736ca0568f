package org.anonvote.aggregator.reconciliation;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.anonvote.aggregator.intake.ResultIntake;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;
import org.anonvote.streaming.queues.JobQueues;
import org.anonvote.streaming.queues.Offsets;
import org.anonvote.streaming.queues.QueueSpan;
import org.anonvote.streaming.queues.RecordScan;
import org.anonvote.streaming.queues.WaitingRecords;
import org.anonvote.streaming.station.Chore;
import org.anonvote.streaming.station.Station;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the batches whose results are lost, and has them recovered. Every aggregator does this every few seconds.
 *
 * <p>A result is known to be lost, and not merely late, from four observations in this order:
 *
 * <ol>
 *   <li>The batch is published, so Kafka has been given all its jobs.
 *   <li>None of those jobs waits. A worker commits a job only once Kafka holds its result.
 *   <li>None of those results waits. An aggregator commits a result only once it is stored.
 *   <li>The database lacks the result.
 * </ol>
 *
 * <p>So a job that is queued or being solved, however long that takes, is never run twice on this account.
 */
@Singleton
public final class Reconciler implements Chore.Errand {
    private static final Logger LOG = LoggerFactory.getLogger(Reconciler.class);

    /** These bound the memory of one run, which has a bit for each job, and the time that it takes to renew leases. */
    private static final int MOST_BATCHES = 500;

    private static final long MOST_JOBS = 50_000_000;

    private final Kafka kafka;
    private final BatchLog log;
    private final AttemptTable table;
    private final ResultIntake intake;
    private final RecordScan scan;
    private final WaitingRecords waiting;
    private final Map<Remedy, Counter> counters = new EnumMap<>(Remedy.class);
    private volatile boolean working;

    Reconciler(Station station, AttemptTable table, ResultIntake intake, MeterRegistry metrics) {
        this.kafka = station.kafka();
        this.log = station.log();
        this.table = table;
        this.intake = intake;
        this.scan = new RecordScan(kafka);
        this.waiting = new WaitingRecords(scan::read);
        for (Remedy remedy : Remedy.values()) {
            counters.put(
                    remedy,
                    Counter.builder("anonvote.jobs.reconciled")
                            .description("Jobs that had no result when the queues had moved past their batch")
                            .tag("remedy", remedy.label())
                            .register(metrics));
        }
        Gauge.builder("anonvote.reconciliation.up", () -> working ? 1 : 0)
                .description("Whether the last look for missing results went through")
                .register(metrics);
    }

    @Override
    public void run() throws InterruptedException {
        kafka.awaitTopics();
        // The consumer is freed after each run, as it holds what it fetched ahead.
        try (scan) {
            List<Attempt> attempts = begin(passedByTheQueues(table.stalled()));
            if (!attempts.isEmpty()) {
                recover(attempts);
            }
            working = true;
        } catch (RuntimeException e) {
            working = false;
            throw e;
        }
    }

    private List<AttemptTable.StalledBatch> passedByTheQueues(List<AttemptTable.StalledBatch> stalled) {
        // This is asked even if nothing has stalled, so that a missing right is reported before it is needed.
        List<QueueSpan> jobQueues = JobQueues.spans(kafka);
        Set<String> ids = stalled.stream().map(AttemptTable.StalledBatch::id).collect(Collectors.toSet());
        Set<String> solved = waiting.passed(ids, jobQueues);
        Set<String> passed = solved.isEmpty() ? solved : waiting.passed(solved, Offsets.of(kafka, Topic.RESULTS));
        return stalled.stream().filter(batch -> passed.contains(batch.id())).toList();
    }

    private List<Attempt> begin(List<AttemptTable.StalledBatch> passed) {
        List<Attempt> attempts = new ArrayList<>();
        if (passed.isEmpty()) {
            return attempts;
        }
        // The log has the last word on what is cancelled or deleted, as the database may have been set back.
        log.catchUp();
        long jobs = 0;
        long deadline = System.nanoTime() + AttemptTable.LEASE.toNanos() / 3;
        for (AttemptTable.StalledBatch stalled : passed) {
            if (attempts.size() >= MOST_BATCHES || jobs > MOST_JOBS || System.nanoTime() > deadline) {
                break;
            }
            log.resolve(stalled.claim())
                    .filter(Batch::isWanted)
                    .flatMap(batch -> table.begin(stalled, batch))
                    .ifPresent(attempts::add);
            jobs += stalled.size();
        }
        return attempts;
    }

    private void recover(List<Attempt> attempts) {
        OpenJobs open =
                new OpenJobs(attempts, table::renew, batch -> log.refresh(batch).isWanted());
        try {
            new Recovery(kafka, scan, intake, open).run();
        } catch (RuntimeException e) {
            attempts.forEach(attempt -> end(attempt, false));
            throw e;
        }
        attempts.forEach(attempt -> end(attempt, true));
    }

    private void end(Attempt attempt, boolean completed) {
        counters.forEach((remedy, counter) -> counter.increment(attempt.count(remedy)));
        LOG.warn(
                "The queues had moved past the batch {}, which lacked results. Try {}: {} read again, {} run again, {} given up",
                attempt.batch().id(),
                attempt.number(),
                attempt.count(Remedy.READ_AGAIN),
                attempt.count(Remedy.RUN_AGAIN),
                attempt.count(Remedy.GIVEN_UP));
        table.end(attempt, completed);
    }
}
