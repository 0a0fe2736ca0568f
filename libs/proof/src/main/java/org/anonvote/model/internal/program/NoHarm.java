package org.anonvote.model.internal.program;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.anonvote.model.Fractions;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.majority.MajorityRules;
import org.anonvote.model.internal.welfare.Shares;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * {@code harmNoType}: every type expects at least what the best majority rule gives it. With {@code u_t} for a type's
 * payoff, it has a row {@code -u_t(f) <= -u_t(best majority rule)} for each type. In an agenda the
 * payoff is the mean over the questions, so the row spans all blocks.
 */
final class NoHarm implements ProgramPart {
    @Override
    public String legend() {
        return "harm_tT is minus type T's payoff, against that under the best majority rule";
    }

    /** A row's multiplier raises its type's weight in the score, which gives the block its name. */
    @Override
    public Optional<String> blockName() {
        return Optional.of("typeWeights");
    }

    @Override
    public List<Constraint> listedRows(ColumnLayout layout, MajorityRules majorities) {
        IntegerEnvironment environment = layout.environment();
        Shares majority = Shares.ofSums(environment, majorities.bestSums(), BigInteger.ONE);
        return IntStream.range(0, environment.bodyTypes())
                .mapToObj(t -> row(layout, t, majority.each()[t]))
                .toList();
    }

    /** The factors are stakes, which include the type's welfare weight. The unit takes that out again. */
    private static Constraint row(ColumnLayout layout, int t, BigInteger underTheMajority) {
        IntegerEnvironment environment = layout.environment();
        int[] slots = new int[layout.blocks() * environment.values()];
        BigInteger[] factors = new BigInteger[slots.length];
        for (int i = 0; i < slots.length; i++) {
            int onQuestion = environment.typeOn(i / environment.values(), t);
            int v = i % environment.values();
            slots[i] = environment.slot(onQuestion, v);
            factors[i] = environment
                    .weight(onQuestion, v)
                    .multiply(environment.stake(onQuestion, v))
                    .negate();
        }
        BigFraction welfareWeight = environment.environment().types().get(t).welfareWeight();
        return new Constraint(
                "harm_t" + (t + 1),
                slots,
                factors,
                Fractions.times(welfareWeight, environment.stakeUnit()).multiply(environment.total(t)),
                true,
                underTheMajority.negate(),
                excess -> "it gives types[" + t + "] less than the best majority rule does");
    }
}
