package org.anonvote.model.internal.welfare;

import org.anonvote.model.internal.Work;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.anonvote.model.Deadline;
import org.anonvote.model.Fractions;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The welfare of reforming exactly when the stakes sum above zero. Small whole values have few different sums, and
 * listing those is quickest; otherwise, when all agents count alike, a walk over the tallies is.
 */
public final class FirstBest {
    private final IntegerEnvironment environment;
    private final BigInteger step;
    private final IndependentSum sum;
    private final boolean byTally;

    public FirstBest(IntegerEnvironment environment) {
        this.environment = environment;
        boolean alike = IntStream.range(0, environment.types())
                .allMatch(t -> environment.stake(t, 0).equals(environment.stake(0, 0)));
        BigInteger divisor = BigInteger.ZERO;
        for (int slot = 0; slot < (alike ? 1 : environment.types()) * environment.values(); slot++) {
            divisor = divisor.gcd(environment.stake(slot / environment.values(), slot % environment.values()));
        }
        step = divisor;
        sum = new IndependentSum(
                environment,
                this::term,
                agents -> alike ? TallySpace.count(agents, environment.values()) : Double.POSITIVE_INFINITY);
        byTally = alike && ExactColumns.workOfWalk(environment).seconds() < listing().seconds();
    }

    public BigFraction welfare() {
        return BigFraction.of(byTally ? overTallies() : overSums(), environment.welfareUnit());
    }

    public Work work() {
        return byTally ? ExactColumns.workOfWalk(environment) : listing();
    }

    private Work listing() {
        return sum.work(environment.outcomeBits() + environment.stake(0, 0).bitLength(), 1);
    }

    private IndependentSum.Term term(int t) {
        return IndependentSum.Term.of(
                environment.values(),
                v -> Fractions.quotient(environment.stake(t, v), step),
                v -> environment.weight(t, v));
    }

    BigInteger overSums() {
        return sum.positivePart().multiply(step);
    }

    BigInteger overTallies() {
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
                environment.objective(),
                new ExactColumns(environment, space, Deadline.never()).signedSum(reform, reform));
    }
}
