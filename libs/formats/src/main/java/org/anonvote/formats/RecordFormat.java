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
    public static final int LATEST = 2;

    private RecordFormat() {}

    public static int of(Environment environment) {
        boolean known = !environment.hasNeutral()
                && environment.types().stream()
                        .allMatch(type -> type.respondents() == null && mayTakeEitherSide(environment, type));
        return known ? of(environment.restrictions()) : LATEST;
    }

    private static int of(Set<Restriction> restrictions) {
        return Set.of(Restriction.RESPECT_UNANIMITY).containsAll(restrictions) ? FIRST : LATEST;
    }

    /** The first release's searches had no restriction at all. */
    public static int of(SearchRestart restart) {
        return restart.restrictions().isEmpty() ? FIRST : LATEST;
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
