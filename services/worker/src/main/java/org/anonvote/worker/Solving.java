package org.anonvote.worker;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.anonvote.formats.Job;
import org.anonvote.formats.result.Result;
import org.anonvote.model.Deadline;
import org.anonvote.model.Solved;
import org.anonvote.solver.Solver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a job into its result, within the worker's limits of time and memory. */
final class Solving {
    private static final Logger LOG = LoggerFactory.getLogger(Solving.class);

    private final Solver solver;
    private final Duration timeLimit;
    private final Capacity capacity;

    Solving(Solver solver, Duration timeLimit, Capacity capacity) {
        if (timeLimit.isZero() || timeLimit.isNegative()) {
            throw new IllegalArgumentException(
                    "ANONVOTE_TIME_LIMIT is not above zero. Give a time such as 90s or 10m.");
        }
        this.solver = solver;
        this.timeLimit = timeLimit;
        this.capacity = capacity;
    }

    /**
     * Empty if it was stopped: what a solve has reached by then is not the job's result.
     *
     * @param stop once true, it stays true
     */
    Optional<Result> solve(Job job, BooleanSupplier stop, LaneMetrics metrics) {
        Optional<String> refusal = capacity.refusal(job);
        if (refusal.isPresent()) {
            return Optional.of(Result.failed(job, refusal.get()));
        }
        Deadline deadline = Deadline.after(limitOf(job)).or(stop);
        long start = System.nanoTime();
        metrics.started();
        try {
            Solved solved = job.task() instanceof Job.Search search
                    ? solver.search(search.restart(), deadline)
                    : solver.solve(((Job.Solve) job.task()).environment(), deadline);
            if (stop.getAsBoolean()) {
                return Optional.empty();
            }
            metrics.solved(solved.effort(), Duration.ofNanos(System.nanoTime() - start));
            boolean cutShort = job.task() instanceof Job.Search && deadline.hasPassed();
            return Optional.of(Result.of(cutShort ? job.cutShort() : job, solved));
        } catch (RuntimeException | StackOverflowError e) {
            if (stop.getAsBoolean()) {
                return Optional.empty();
            }
            LOG.error("The solver failed on job {}", job.index(), e);
            return Optional.of(Result.failed(
                    job, "The solver met a fault of its own: " + e + ". Please report it, with this environment."));
        } finally {
            metrics.ended();
        }
    }

    /** The environment that such a search ends with is solved exactly, but more time might have found another. */
    private Duration limitOf(Job job) {
        Duration asked = job.timeLimit();
        return asked != null && asked.compareTo(timeLimit) < 0 ? asked : timeLimit;
    }
}
