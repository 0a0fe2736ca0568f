package org.anonvote.solver.internal.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Constraint;
import org.anonvote.model.internal.program.Unanimity;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.jspecify.annotations.Nullable;

/**
 * The LP's variables in integers: first one for each tally, then one slack for each row. All are boxed, so any basis
 * is dual feasible once each other variable is at the bound that its reduced cost asks for.
 *
 * <p>Each has a second, infinitely smaller cost that breaks ties. It favours the best majority rule, which keeps a
 * rule's list of ties short, and it is pseudo-random, which keeps the simplex method from cycling.
 */
final class Variables {
    private final WelfareLp lp;
    private final int tallies;
    private final BigInteger[] objective;
    private @Nullable BitSet unanimous;

    Variables(WelfareLp lp) {
        this.lp = lp;
        tallies = lp.coefficients().space().size();
        objective = lp.objective();
    }

    int slack(int row) {
        return tallies + row;
    }

    boolean isSlack(int variable) {
        return variable >= tallies;
    }

    BigInteger cost(int variable) {
        return isSlack(variable)
                ? BigInteger.ZERO
                : Vectors.dot(objective, lp.coefficients().exact().column(variable));
    }

    BigInteger tieCost(int variable) {
        BigInteger size = BigInteger.valueOf(new SplittableRandom(variable).nextLong(1L << 61, 1L << 62));
        if (isSlack(variable)) {
            return size.negate();
        }
        // A slack counts in outcomes and a tally in probability, so a tally's cost is scaled up to outweigh it.
        BigInteger scaled = size.shiftLeft(lp.environment().outcomes().bitLength() + reluctance(variable));
        return lp.coefficients().majorityReforms(variable) ? scaled : scaled.negate();
    }

    /** Of equally good rules, prefer one that keeps to unanimity; above all, one that grants what everybody wants. */
    private int reluctance(int tally) {
        if (unanimous == null) {
            unanimous =
                    new Unanimity(lp.environment()).tallies(lp.coefficients().space());
        }
        if (!unanimous.get(tally)) {
            return 0;
        }
        return lp.coefficients().majorityReforms(tally) ? 2 * Long.SIZE : Long.SIZE;
    }

    /** An inequality's slack is boxed by a bound that no rule reaches, as interim probabilities are from 0 to 1. */
    BigInteger upper(int variable) {
        if (!isSlack(variable)) {
            return BigInteger.ONE;
        }
        int row = variable - tallies;
        return lp.isInequality(row) ? lp.slackBound(row) : BigInteger.ZERO;
    }
}
