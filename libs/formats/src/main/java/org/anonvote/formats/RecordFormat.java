package org.anonvote.formats;

import java.util.stream.IntStream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;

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
        boolean known = environment.values().stream().noneMatch(value -> value.signum() == 0)
                && environment.types().stream().allMatch(type -> mayTakeEitherSide(environment, type));
        return known ? FIRST : LATEST;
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
