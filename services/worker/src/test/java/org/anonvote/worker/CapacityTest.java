package org.anonvote.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.anonvote.formats.Job;
import org.anonvote.formats.result.Result;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Ratio;
import org.anonvote.model.SearchRestart;
import org.anonvote.solver.Solver;
import org.anonvote.streaming.SizeClass;
import org.junit.jupiter.api.Test;

class CapacityTest {
    private static final long MIB = 1 << 20;

    private static Job committee(int agents) {
        return Job.of(
                0,
                new Job.SolveTask(Environment.of(
                        List.of(-3, -1, 1, 4), AgentType.of(2, 1, 2, 3, 4), AgentType.of(agents - 2, 4, 3, 2, 2))));
    }

    /** Why the job fails on a worker with this heap, if it does. */
    private static Optional<String> refusal(long heap, Job job) {
        LimitedJobRunner jobRunner = new LimitedJobRunner(Solver.create(), Duration.ofNanos(1), new Capacity(2, heap));
        Result result = jobRunner
                .solve(job, () -> false, new LaneMetrics(SizeClass.LARGE, new SimpleMeterRegistry()))
                .orElseThrow();
        return result.outcome() instanceof Result.Failure failure ? Optional.of(failure.reason()) : Optional.empty();
    }

    private static long admitted(Capacity capacity, Job job) {
        Capacity.Load load = capacity.newLoad();
        return Stream.generate(() -> job).limit(10_000).takeWhile(load::admit).count();
    }

    @Test
    void aJobThatCanNeverFitIsRefusedWithAHeapThatItFitsIn() {
        String refusal = refusal(128 * MIB, committee(200)).orElseThrow();
        long advised = Long.parseLong(refusal.replaceAll(".*heap of about (\\d+) MiB.*", "$1"));

        assertThat(refusal).contains("the worker has 128 MiB", "-Xmx");
        assertThat(refusal(advised * MIB, committee(200))).isEmpty();
    }

    @Test
    void aJobPastTheSolversLimitsIsRefusedWhateverTheHeap() {
        assertThat(refusal(1L << 40, committee(100_000)).orElseThrow()).contains("Lower the number of agents");
    }

    @Test
    void aSmallJobFitsAnyWorkerThatCanStart() {
        assertThat(refusal(64 * MIB, committee(3))).isEmpty();
    }

    @Test
    void aRoundHoldsNoMoreThanTheHeapHoweverManyThreadsThereAre() {
        Job job = committee(200);
        long heap = 5 * job.size().bytes();

        assertThat(admitted(new Capacity(1_000, heap), job)).isBetween(2L, 4L);
    }

    @Test
    void aLongSolveRunsAloneButSearchesFillTheCores() {
        Capacity capacity = new Capacity(2, 8_192 * MIB);
        Job search =
                Job.of(0, new Job.SearchTask(new SearchRestart(1, 0, 3, 4, 3, Ratio.CARDINAL_OVER_ORDINAL, 100_000)));

        assertThat(admitted(capacity, committee(200))).isOne();
        assertThat(admitted(capacity, search)).isEqualTo(2);
    }
}
