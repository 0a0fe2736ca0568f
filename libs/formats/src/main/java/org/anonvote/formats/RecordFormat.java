package org.anonvote.formats;

import java.util.Set;
import java.util.stream.IntStream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Restriction;
import org.anonvote.model.SearchRestart;
import org.anonvote.model.Solution;

/**
 * The version that a Kafka record must declare. A worker of the first release skips fields that it does not know, and
 * so would answer another question than the one asked; but it turns away a record of any later format.
 */
public final class RecordFormat {
    /** What the first release reads. */
    public static final int FIRST = 1;

    /** The highest that this release reads. */
    public static final int LATEST = 3;

    // Each feature keeps the format in which it first came, however far LATEST is raised. Otherwise a
    // service that knows the feature would begin to turn its records away.

    /** Of a job that may stop at a gap. */
    public static final int GAP = 2;

    /** Of a result that {@link #isAbridged}. */
    public static final int ABRIDGED_RESULT = 2;

    /**
     * Of a job that asks for its levels as intervals, or that cannot be answered without them. An older worker would
     * refuse the second kind as too large, and that refusal would be stored as the job's answer.
     */
    public static final int BRACKETING_JOB = 3;

    /** Of a result that gives a level as an interval. */
    public static final int BRACKETED_RESULT = 3;

    /** An older service would find no probabilities in an agenda's types, and store that failure as its answer. */
    private static final int AGENDA = 3;

    private static final int NEUTRAL_VALUE = 2;
    private static final int RESPONDENTS = 2;
    private static final int ONE_SIDED_TYPE = 2;
    private static final int RESTRICTED_SEARCH = 2;

    private RecordFormat() {}

    /** The lowest format whose readers know all that this environment uses. */
    public static int of(Environment environment) {
        int format = Math.max(of(environment.restrictions()), environment.hasNeutral() ? NEUTRAL_VALUE : FIRST);
        if (environment.isAgenda()) {
            return Math.max(format, AGENDA);
        }
        for (AgentType type : environment.types()) {
            format = Math.max(format, type.respondents() == null ? FIRST : RESPONDENTS);
            format = Math.max(format, mayTakeEitherSide(environment, type) ? FIRST : ONE_SIDED_TYPE);
        }
        return format;
    }

    /** The first release's searches had no restriction at all, not even one that its environments had. */
    public static int of(SearchRestart restart) {
        return restart.restrictions().isEmpty() ? FIRST : Math.max(RESTRICTED_SEARCH, of(restart.restrictions()));
    }

    private static int of(Set<Restriction> restrictions) {
        int format = FIRST;
        for (Restriction restriction : restrictions) {
            int own = switch (restriction) {
                case RESPECT_UNANIMITY -> 1;
                case HARM_NO_TYPE, MONOTONE -> 2;
            };
            format = Math.max(format, own);
        }
        return format;
    }

    /** The lowest format whose readers know the form of this solution's figures, whatever its environment needs. */
    public static int ofAnswer(Solution solution) {
        return Math.max(
                solution.welfare().hasBrackets() ? BRACKETED_RESULT : FIRST,
                isAbridged(solution) ? ABRIDGED_RESULT : FIRST);
    }

    /** Whether the first release would miss a figure in it, or say that its time ran out when it did not. */
    public static boolean isAbridged(Solution solution) {
        return solution.welfare().firstBest() == null
                || solution.thresholds().size() < solution.environment().agents()
                || (solution.status() instanceof Solution.Bounded bounded
                        && (bounded.stopped() == Solution.Stop.GAP || bounded.stopped() == Solution.Stop.SIZE));
    }

    private static boolean mayTakeEitherSide(Environment environment, AgentType type) {
        return IntStream.range(0, environment.values().size())
                        .filter(v -> type.probabilities().get(v).signum() > 0)
                        .map(v -> environment.values().get(v).signum())
                        .distinct()
                        .count()
                > 1;
    }
}
