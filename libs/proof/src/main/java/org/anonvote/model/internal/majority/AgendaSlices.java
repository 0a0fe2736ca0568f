package org.anonvote.model.internal.majority;

import java.math.BigInteger;
import java.util.function.UnaryOperator;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.Blocks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.TallySpace;

/** The slices of an agenda, summed over its questions. Only one question's columns are in memory at a time. */
record AgendaSlices(IntegerEnvironment environment, UnaryOperator<IntegerEnvironment> merge) implements Slices {
    @Override
    public int agents() {
        return environment.agents();
    }

    @Override
    public int rows() {
        return merge.apply(environment.question(0)).hasNeutral() ? agents() + 1 : 1;
    }

    @Override
    public void forAll(SliceVisitor visitor) {
        forEach((supporters, neutrals) -> true, visitor);
    }

    /** The columns' bits are given as 0, as only a method for a single question reads them. */
    @Override
    public void forEach(TallySpace.SignTest wanted, SliceVisitor visitor) {
        BigInteger[][] sums = new BigInteger[rows()][agents() + 1];
        for (int s = 0; s < environment.questions(); s++) {
            BigInteger factor = environment.welfareFactor(s);
            if (factor.signum() > 0) {
                of(s).forEach(wanted, (supporters, neutrals, welfare, bits) -> {
                    BigInteger before = sums[neutrals][supporters];
                    BigInteger term = welfare.multiply(factor);
                    sums[neutrals][supporters] = before == null ? term : before.add(term);
                });
            }
        }
        for (int neutrals = 0; neutrals < sums.length; neutrals++) {
            for (int supporters = 0; supporters <= agents(); supporters++) {
                if (sums[neutrals][supporters] != null) {
                    visitor.visit(supporters, neutrals, sums[neutrals][supporters], 0);
                }
            }
        }
    }

    @Override
    public BigInteger[] sums(Rule.Majority rule) {
        return Blocks.joined(environment, s -> of(s).sums(rule));
    }

    private Slices of(int question) {
        return Slices.of(environment.question(question), merge);
    }
}
