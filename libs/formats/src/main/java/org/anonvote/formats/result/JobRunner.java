package org.anonvote.formats.result;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.anonvote.formats.Job;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.SearchRestart;
import org.anonvote.model.SizedSolve;
import org.anonvote.model.SolveOptions;
import org.anonvote.model.SolveProgress;
import org.anonvote.model.Solved;

/**
 * Turns a job into its result, for the command line and the workers alike. One job's failure is its result, and its
 * batch goes on.
 *
 * @param solve the solver's, for an environment and its options
 * @param faults is told of each failure that is not the job's own fault
 */
public record JobRunner(
        BiFunction<Environment, SolveOptions, SizedSolve> solve, Searcher search, BiConsumer<Job, Throwable> faults) {
    private static final String CUT_SHORT =
            "The time limit ended the search early; this is the best environment that it had found.";

    /** The solver's search, whose first environment only {@code abandoned} can stop. */
    public interface Searcher {
        Solved apply(SearchRestart restart, Deadline deadline, Deadline abandoned);
    }

    /** Runs a job that nobody watches. */
    public Result run(Job job, Deadline limit, Deadline abandoned, LongConsumer room) {
        return run(job, limit, abandoned, room, progress -> {});
    }

    /**
     * @param limit holds beside the job's own time limit, which starts once there is room
     * @param room is told how much heap the job needs, and may wait for that or refuse it
     * @param progress is told how far a solve has come; a search tells it nothing
     */
    public Result run(
            Job job, Deadline limit, Deadline abandoned, LongConsumer room, Consumer<SolveProgress> progress) {
        try {
            if (job.task() instanceof Job.SolveTask task) {
                SizedSolve sized =
                        solve.apply(task.environment(), new SolveOptions(job.gap(), job.bracketLevels(), progress));
                room.accept(sized.bytes());
                Solved solved = sized.until().apply(deadline(job, limit).or(abandoned::hasPassed));
                return Result.of(job, solved);
            }
            room.accept(job.size().requireWithinLimits().bytes());
            Deadline deadline = deadline(job, limit);
            Solved best = search.apply(((Job.SearchTask) job.task()).restart(), deadline, abandoned);
            return Result.of(deadline.hasPassed() ? job.warned(CUT_SHORT) : job, best);
        } catch (InvalidInputException e) {
            return Result.failed(job, String.valueOf(e.getMessage()));
        } catch (RuntimeException | StackOverflowError e) {
            faults.accept(job, e);
            return Result.failed(
                    job, "The solver met a fault of its own: " + e + ". Please report it, with this environment.");
        }
    }

    private static Deadline deadline(Job job, Deadline limit) {
        return job.timeLimit() == null ? limit : Deadline.after(job.timeLimit()).or(limit::hasPassed);
    }
}
