package org.anonvote.model.internal.program;

import java.util.BitSet;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.TallySpace;

/** {@code respectUnanimity}: reform when someone is for and nobody against, and not in the mirror case. */
public record Unanimity(IntegerEnvironment environment) implements ProgramPart {
    /** The tallies with reports of one side and none of the other. */
    public BitSet tallies(TallySpace space) {
        BitSet tallies = space.withSupporters(environment.negatives(), 1);
        tallies.flip(0, space.size());
        tallies.or(space.withSupporters(environment.negatives(), environment.agents()));
        return tallies;
    }

    @Override
    public void fix(TallySpace space, BitSet fixed) {
        fixed.or(tallies(space));
    }
}
