package org.anonvote.aggregator.reconciliation;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.anonvote.aggregator.intake.ResultIntake;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.queues.JobQueues;
import org.anonvote.streaming.queues.Offsets;
import org.anonvote.streaming.queues.RecordScan;

/** Sees to the open jobs of some tries, with the cheapest {@link Remedy} that each has. */
record Recovery(Kafka kafka, RecordScan scan, ResultIntake intake, OpenJobs open) {
    /** Brokers' clocks differ. This only saves work: nothing is given up before the older records were read too. */
    private static final Duration CLOCK_ERROR = Duration.ofSeconds(10);

    private static final int FAILURES_A_TRANSACTION = 2_000;

    private static final String GONE = "The job's result was lost, and Kafka no longer holds the job or its result."
            + " Submit it again under a new id.";

    private static final String HOPELESS = "The job's result never arrived, though it was asked for "
            + Attempt.MOST_FRUITLESS_TRIES + " more times. Look in the dead letters for the cause, such as a service of"
            + " an older release, and then submit the job again under a new id.";

    void run() {
        giveUp(Attempt::isHopeless, HOPELESS);
        Optional<Instant> firstSubmitted = open.attempts().stream()
                .map(attempt -> attempt.batch().submittedAt())
                .min(Comparator.naturalOrder());
        if (firstSubmitted.isEmpty()) {
            return;
        }
        Instant since = firstSubmitted.get().minus(CLOCK_ERROR);
        RecordScan.PartedRecords results = scan.partAt(Offsets.of(kafka, Topic.RESULTS), since);
        RecordScan.PartedRecords jobs = scan.partAt(JobQueues.spans(kafka), since);
        Rereading.of(results.later(), scan, open, intake);
        Requeuing.of(jobs.later(), scan, open, kafka);
        Rereading.of(results.earlier(), scan, open, intake);
        Requeuing.of(jobs.earlier(), scan, open, kafka);
        giveUp(Attempt::followsAFruitlessTry, GONE);
    }

    private void giveUp(Predicate<Attempt> which, String reason) {
        for (Attempt attempt : open.attempts()) {
            while (which.test(attempt) && open.mayActOn(attempt)) {
                int[] indexes = IntStream.iterate(
                                attempt.nextOpen(0), index -> index >= 0, index -> attempt.nextOpen(index + 1))
                        .limit(FAILURES_A_TRANSACTION)
                        .toArray();
                intake.storeFailures(attempt.batch(), indexes, reason);
                IntStream.of(indexes).forEach(index -> attempt.settle(index, Remedy.GIVEN_UP));
            }
        }
    }
}
