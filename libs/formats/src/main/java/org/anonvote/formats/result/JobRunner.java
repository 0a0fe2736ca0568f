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
        BiFunction<Environment, Deadline, Solved> solve, Searcher search, BiConsumer<Job, Throwable> faults) {
    /** The solver's search, whose first environment only {@code abandoned} can stop. */
    public interface Searcher {
        Solved apply(SearchRestart restart, Deadline deadline, Deadline abandoned);
    }

    /** @param limit holds beside the job's own time limit */
    public Result run(Job job, Deadline limit, Deadline abandoned) {
        Deadline deadline = job.timeLimit() == null
                ? limit
                : Deadline.after(job.timeLimit()).or(limit::hasPassed);
        try {
            if (job.task() instanceof Job.Solve task) {
                return Result.of(job, solve.apply(task.environment(), deadline.or(abandoned::hasPassed)));
            }
            Solved best = search.apply(((Job.Search) job.task()).restart(), deadline, abandoned);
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
