package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.anonvote.model.Deadline;
import org.anonvote.model.Fractions;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.lattice.PositivePart;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The welfare of reforming exactly when the agents' stakes sum above zero, which is the expected positive part of that
 * sum. No rule does better.
 *
 * <p>There are two ways to compute it, and the one that is estimated to be quicker is taken. Listing the different sums
 * of stakes always works, and suits small whole values. A walk over the tallies works if all types have the same
 * welfare weight, since the tally then decides the sum.
 */
public final class FirstBest implements QuestionLevel {
    private final IntegerEnvironment environment;

    /**
     * The stakes are divided by this, their greatest common divisor, which tightens the bound on their different sums.
     */
    private final BigInteger stakeDivisor;

    private final IndependentSum sum;
    private final boolean byTally;

    public FirstBest(IntegerEnvironment environment) {
        this.environment = environment;
        boolean sameStakes = IntStream.range(0, environment.types())
                .allMatch(t -> environment.stake(t, 0).equals(environment.stake(0, 0)));
        BigInteger divisor = BigInteger.ZERO;
        for (int slot = 0; slot < (sameStakes ? 1 : environment.types()) * environment.values(); slot++) {
            divisor = divisor.gcd(environment.stake(slot / environment.values(), slot % environment.values()));
        }
        stakeDivisor = divisor;
        sum = new IndependentSum(
                environment,
                this::term,
                agents -> sameStakes ? TallySpace.count(agents, environment.values()) : Double.POSITIVE_INFINITY);
        byTally = sameStakes
                && ExactColumns.workOfWalk(environment).seconds()
                        < workOverSums().seconds();
    }

    public BigFraction welfare(Deadline deadline) {
        return BigFraction.of(byTally ? overTallies(deadline) : overSums(deadline), environment.welfareUnit());
    }

    @Override
    public PositivePart onLattices() {
        return sum.onLattices(BigFraction.of(stakeDivisor, environment.stakeUnit()));
    }

    /** Estimates the cost of a proved interval. No lattice need be finer than that of the stakes themselves. */
    @Override
    public Work workOfBracket() {
        Work usual = PositivePart.work(environment.agents(), environment.values());
        double onStakes = 2e-3 + sum.widest() * environment.agents() * environment.values() * 1e-9;
        return new Work(Math.min(usual.seconds(), onStakes), usual.bytes());
    }

    @Override
    public Work work() {
        return byTally ? ExactColumns.workOfWalk(environment) : workOverSums();
    }

    private Work workOverSums() {
        return sum.work(environment.outcomeBits() + environment.stake(0, 0).bitLength(), 1);
    }

    private IndependentSum.Term term(int t) {
        return IndependentSum.Term.of(
                environment.values(),
                v -> Fractions.quotient(environment.stake(t, v), stakeDivisor),
                v -> environment.weight(t, v));
    }

    /** Computes the welfare, as a numerator over the welfare unit, by listing the different sums of stakes. */
    BigInteger overSums(Deadline deadline) {
        return sum.positivePart(deadline).multiply(stakeDivisor);
    }

    /** Computes the same number from the tallies' columns. All types must have the same stakes. */
    BigInteger overTallies(Deadline deadline) {
        TallySpace space = new TallySpace(environment.agents(), environment.values());
        TallySpace.Cursor cursor = space.cursor();
        BitSet reform = new BitSet(space.size());
        for (int m = 0; m < space.size(); m++) {
            cursor.moveTo(m);
            BigInteger total = BigInteger.ZERO;
            for (int v = 0; v < environment.values(); v++) {
                total = total.add(environment.stake(0, v).multiply(BigInteger.valueOf(cursor.count(v))));
            }
            reform.set(m, total.signum() > 0);
        }
        return Vectors.dot(
                environment.objective(), new ExactColumns(environment, space, deadline).signedSum(reform, reform));
    }
}
