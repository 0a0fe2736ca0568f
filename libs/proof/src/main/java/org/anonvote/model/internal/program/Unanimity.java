package org.anonvote.model.internal.program;

import java.util.BitSet;
import java.util.Collections;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.anonvote.model.OwnRule;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Unanimity asks for reform when someone is for and nobody against, and for none in the mirror case. Any rule is told
 * whether it overrides that, and {@code respectUnanimity} forbids it to.
 */
public record Unanimity(IntegerEnvironment environment) {
    /** The restriction. It needs no rows, as the best majority rule decides every unanimous tally rightly. */
    static final class UnanimityPart implements ProgramPart {
        @Override
        public String legend() {
            return "Equal bounds fix f where the reports take only one side";
        }

        @Override
        public boolean fixes(IntegerEnvironment environment, int supporters, int neutrals) {
            return isUnanimous(environment, supporters, neutrals);
        }
    }

    /** The tallies with reports of one side and none of the other. */
    public BitSet tallies(TallySpace space) {
        return space.select(environment, (supporters, neutrals) -> isUnanimous(environment, supporters, neutrals));
    }

    /** Whether the rule fails to reform at some tally with supporters and no opponent. It needs a supporter anyway. */
    public boolean isOverriddenBy(Rule.Majority rule) {
        int agents = environment.agents();
        return IntStream.range(0, environment.hasNeutral() ? agents : 1)
                .anyMatch(neutrals -> !rule.reforms(agents - neutrals, neutrals));
    }

    /** All agents together reach every quota, and no quota is 0. So only supporters among neutrals can fall short. */
    public boolean isOverriddenBy(OwnRule.Majorities rule) {
        return environment.hasNeutral()
                && rule.quotas().stream()
                        .anyMatch(each -> Collections.min(each.weights()).compareTo(each.quota()) < 0);
    }

    /** @param probability of reform, by the tally's index */
    public boolean isOverriddenBy(IntFunction<BigFraction> probability, TallySpace space) {
        BitSet supported = space.select(environment, (supporters, neutrals) -> supporters > 0);
        return tallies(space).stream()
                .anyMatch(m -> !probability.apply(m).equals(supported.get(m) ? BigFraction.ONE : BigFraction.ZERO));
    }

    /** Whether exactly one of the two sides has nobody on it. */
    private static boolean isUnanimous(IntegerEnvironment environment, int supporters, int neutrals) {
        return (supporters == 0) != (supporters + neutrals == environment.agents());
    }
}
