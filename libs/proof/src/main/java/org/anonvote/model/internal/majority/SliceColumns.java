package org.anonvote.model.internal.majority;

import java.math.BigInteger;
import java.util.BitSet;
import org.anonvote.model.Deadline;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;

/**
 * The exact columns of an environment whose values of one sign have been merged. Each of its tallies is a <em>slice</em>
 * of the full environment's: all those with so many supporters and so many neutrals.
 */
final class SliceColumns implements Slices {
    private static final int LEAST_AGENTS_FOR_RESIDUES = 40;

    private final IntegerEnvironment environment;
    private final IntegerEnvironment merged;
    private final TallySpace space;
    private final ExactColumns columns;

    /** Its dot product with a slice's column is the welfare of reforming there, over the welfare unit. */
    private final BigInteger[] objective;

    /** @param merged the environment's {@link IntegerEnvironment#bySign} or {@link IntegerEnvironment#bySupport} */
    SliceColumns(IntegerEnvironment environment, IntegerEnvironment merged) {
        this.environment = environment;
        this.merged = merged;
        space = new TallySpace(merged.agents(), merged.values());
        columns = new ExactColumns(merged, space, Deadline.never());
        objective = new BigInteger[merged.slots()];
        for (int t = 0; t < merged.types(); t++) {
            for (int v = 0; v < merged.values(); v++) {
                objective[merged.slot(t, v)] =
                        environment.sideStake(t, merged.sign(v)).multiply(BigInteger.valueOf(merged.count(t)));
            }
        }
    }

    @Override
    public int agents() {
        return merged.agents();
    }

    @Override
    public int rows() {
        return merged.hasNeutral() ? merged.agents() + 1 : 1;
    }

    @Override
    public void forAll(SliceVisitor visitor) {
        columns.forFirst(space.size(), visiting(visitor));
    }

    @Override
    public void forEach(TallySpace.SignTest wanted, SliceVisitor visitor) {
        columns.forEach(space.select(merged, wanted), visiting(visitor));
    }

    @Override
    public BigInteger[] sums(Rule.Majority rule) {
        BigInteger[] bySign = sumsInResidues(merged) ? ResidueSums.of(merged, rule) : walkedSums(rule);
        BigInteger[] sums = new BigInteger[environment.slots()];
        for (int v = 0; v < environment.values(); v++) {
            int side = environment.sign(v) > 0 ? merged.firstPositive() : environment.sign(v) + 1;
            System.arraycopy(bySign, merged.slot(0, side), sums, environment.slot(0, v), environment.types());
        }
        return sums;
    }

    /** Whether {@link #sums} takes the method that is quicker for a large committee. */
    static boolean sumsInResidues(IntegerEnvironment environment) {
        return environment.agents() >= LEAST_AGENTS_FOR_RESIDUES && ResidueSums.suits(environment);
    }

    private BigInteger[] walkedSums(Rule.Majority rule) {
        BitSet reforms = space.select(merged, rule::reforms);
        return columns.signedSum(reforms, reforms);
    }

    private ExactColumns.Visitor visiting(SliceVisitor visitor) {
        return (m, column) -> {
            TallySpace.Cursor cursor = space.cursor();
            cursor.moveTo(m);
            int bits = 0;
            for (int v = 0; v < merged.values(); v++) {
                bits = Math.max(bits, column[merged.slot(0, v)].bitLength());
            }
            visitor.visit(cursor.supporters(merged), cursor.neutrals(merged), Vectors.dot(objective, column), bits);
        };
    }
}
