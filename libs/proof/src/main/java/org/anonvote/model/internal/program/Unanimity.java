package org.anonvote.model.internal.program;

import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.anonvote.model.Rule;
import org.anonvote.model.Tally;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/** {@code respectUnanimity}: reform when someone is for and nobody against, and not in the mirror case. */
public record Unanimity(IntegerEnvironment environment) implements ProgramPart {
    /** The tallies with reports of one side and none of the other. */
    public BitSet tallies(TallySpace space) {
        return space.select(environment, this::isOneSided);
    }

    /** Whether the rule fails to reform at some tally with supporters and no opponent. It needs a supporter anyway. */
    public boolean isOverriddenBy(Rule.Majority rule) {
        int agents = environment.agents();
        return IntStream.range(0, environment.hasNeutral() ? agents : 1)
                .anyMatch(neutrals -> !rule.reforms(agents - neutrals, neutrals));
    }

    public boolean isOverriddenBy(Rule.Table rule, TallySpace space) {
        BitSet wanted =
                space.select(environment, (supporters, neutrals) -> supporters > 0 && isOneSided(supporters, neutrals));
        for (Map.Entry<Tally, BigFraction> entry : rule.entries().entrySet()) {
            Tally tally = entry.getKey();
            if (entry.getValue().signum() > 0
                    && tally.supporters(environment.environment()) == 0
                    && tally.neutrals(environment.environment()) < environment.agents()) {
                return true;
            }
            if (entry.getValue().equals(BigFraction.ONE)) {
                wanted.clear(space.indexOf(tally));
            }
        }
        return !wanted.isEmpty();
    }

    @Override
    public void fix(TallySpace space, BitSet fixed) {
        fixed.or(tallies(space));
    }

    private boolean isOneSided(int supporters, int neutrals) {
        return (supporters == 0) != (supporters + neutrals == environment.agents());
    }
}
