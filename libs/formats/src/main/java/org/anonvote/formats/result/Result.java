package org.anonvote.formats.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.anonvote.formats.Job;
import org.anonvote.formats.RecordFormat;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.SearchRestart;
import org.anonvote.model.Solution;
import org.anonvote.model.Solved;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * How one job ended.
 *
 * @param search the restart that found the environment, if the job was one
 */
public record Result(
        int index,
        @Nullable String name,
        Map<String, BigFraction> parameters,
        List<String> warnings,
        @Nullable SearchRestart search,
        Conclusion outcome) {
    private static final int MAX_REASON = 2_000;

    /** An answer or a failure. */
    public sealed interface Conclusion {}

    /** An optimal or a bounded solution. */
    public record Answer(Solved solved) implements Conclusion {}

    /** Why there is no solution. */
    public record Failure(String reason, @Nullable Environment environment) implements Conclusion {
        public Failure {
            reason = Words.printable(reason)
                    .codePoints()
                    .limit(MAX_REASON)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining());
        }
    }

    public static Result of(Job job, Solved solved) {
        return ended(job, new Answer(solved));
    }

    public static Result failed(Job job, String reason) {
        return ended(job, new Failure(reason, job.task() instanceof Job.SolveTask solve ? solve.environment() : null));
    }

    /** For a job that is unreadable, or too large to repeat. */
    public static Result failed(int index, String reason) {
        return new Result(index, null, Map.of(), List.of(), null, new Failure(reason, null));
    }

    /** Empty if the job failed. */
    public Optional<Solution> solution() {
        return outcome instanceof Answer answer ? Optional.of(answer.solved().solution()) : Optional.empty();
    }

    public ResultStatus status() {
        return solution()
                .map(solution ->
                        solution.status() instanceof Solution.Optimal ? ResultStatus.OPTIMAL : ResultStatus.BOUNDED)
                .orElse(ResultStatus.FAILED);
    }

    /** The lowest {@link RecordFormat} whose readers know all that this result rests on. */
    public int format() {
        Environment environment = environment();
        int ofQuestion = Math.max(
                environment == null ? RecordFormat.FIRST : RecordFormat.of(environment),
                search == null ? RecordFormat.FIRST : RecordFormat.of(search));
        return Math.max(ofQuestion, solution().map(RecordFormat::ofAnswer).orElse(RecordFormat.FIRST));
    }

    /** @throws InvalidInputException if the job failed and its environment is not known */
    public Environment requireEnvironment() {
        Environment environment = environment();
        if (environment == null) {
            throw new InvalidInputException(
                    "", "that job failed, and its result has no environment", "Give the environment itself.");
        }
        return environment;
    }

    private @Nullable Environment environment() {
        return outcome instanceof Failure failure
                ? failure.environment()
                : solution().orElseThrow().environment();
    }

    private static Result ended(Job job, Conclusion outcome) {
        if (job.task() instanceof Job.SolveTask solve) {
            return new Result(job.index(), solve.environment().name(), job.parameters(), job.warnings(), null, outcome);
        }
        SearchRestart restart = ((Job.SearchTask) job.task()).restart();
        return new Result(
                job.index(), "restart " + restart.restart(), job.parameters(), job.warnings(), restart, outcome);
    }
}
