package org.anonvote.formats.result;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.anonvote.formats.Job;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.SearchRestart;
import org.anonvote.model.Solved;

/**
 * Turns a job into its result, for the command line and the workers alike. One job's failure is its result, and its
 * batch goes on.
 *
 * @param faults is told of each failure that is not the job's own fault
 */
public record JobRunner(
        BiFunction<Environment, Deadline, Solved> solve,
        BiFunction<SearchRestart, Deadline, Solved> search,
        BiConsumer<Job, Throwable> faults) {
    /** @param stop ends the job before its own time limit does */
    public Result run(Job job, Deadline stop) {
        Deadline deadline =
                job.timeLimit() == null ? stop : Deadline.after(job.timeLimit()).or(stop::hasPassed);
        try {
            if (job.task() instanceof Job.Solve task) {
                return Result.of(job, solve.apply(task.environment(), deadline));
            }
            Solved best = search.apply(((Job.Search) job.task()).restart(), deadline);
            return Result.of(deadline.hasPassed() ? job.cutShort() : job, best);
        } catch (InvalidInputException e) {
            return Result.failed(job, String.valueOf(e.getMessage()));
        } catch (RuntimeException | StackOverflowError e) {
            faults.accept(job, e);
            return Result.failed(
                    job, "The solver met a fault of its own: " + e + ". Please report it, with this environment.");
        }
    }
}
