package org.anonvote.worker;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.anonvote.formats.Job;
import org.anonvote.formats.result.JobRunner;
import org.anonvote.formats.result.Result;
import org.anonvote.model.Deadline;
import org.anonvote.solver.Solver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a job into its result, within the worker's limits of time and memory. */
final class LimitedJobRunner {
    private static final Logger LOG = LoggerFactory.getLogger(LimitedJobRunner.class);

    private final JobRunner runner;
    private final Duration timeLimit;
    private final Capacity capacity;

    LimitedJobRunner(Solver solver, Duration timeLimit, Capacity capacity) {
        if (timeLimit.isZero() || timeLimit.isNegative()) {
            throw new IllegalArgumentException(
                    "ANONVOTE_TIME_LIMIT is not above zero. Give a time such as 90s or 10m.");
        }
        this.runner = new JobRunner(
                solver::size, solver::search, (job, e) -> LOG.error("The solver failed on job {}", job.index(), e));
        this.timeLimit = timeLimit;
        this.capacity = capacity;
    }

    /**
     * Empty if it was stopped: what a solve has reached by then is not the job's result.
     *
     * @param stop once true, it stays true
     */
    Optional<Result> solve(Job job, BooleanSupplier stop, LaneMetrics metrics) {
        long start = System.nanoTime();
        metrics.started();
        try {
            Result result = runner.run(job, Deadline.after(timeLimit), stop::getAsBoolean, capacity::requireRoom);
            if (stop.getAsBoolean()) {
                return Optional.empty();
            }
            if (result.outcome() instanceof Result.Answer answer) {
                metrics.solved(answer.solved().effort(), Duration.ofNanos(System.nanoTime() - start));
            }
            return Optional.of(result);
        } finally {
            metrics.ended();
        }
    }
}
