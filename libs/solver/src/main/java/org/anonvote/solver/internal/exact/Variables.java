package org.anonvote.solver.internal.exact;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Unanimity;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the variables of the exact LP, and gives their costs and upper bounds. First comes one variable for each
 * tally, under the tally's own index, and then one slack for each row. Every lower bound is 0. All have an upper bound
 * too, so any basis is dual feasible once each nonbasic variable is at the bound that its reduced cost asks for.
 *
 * <p>Each variable also has a tie cost, which counts as infinitely smaller than its cost, and so only chooses among
 * optima. Its sign favours the best majority rule, which keeps a rule's list of ties short. Its size is pseudo-random,
 * which keeps the simplex method from cycling, and depends only on the variable's number, so that a solve can be
 * repeated.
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

    /** Returns the variable's factor in the objective, which for a tally is its score at the centre. */
    BigInteger cost(int variable) {
        return isSlack(variable)
                ? BigInteger.ZERO
                : Vectors.dot(objective, lp.coefficients().exact().column(variable));
    }

    /** Returns the variable's factor in the second objective, which breaks the ties of the first. */
    BigInteger tieCost(int variable) {
        BigInteger size = BigInteger.valueOf(new SplittableRandom(variable).nextLong(1L << 61, 1L << 62));
        if (isSlack(variable)) {
            return size.negate();
        }
        // A tally moves by at most 1, but a slack is a numerator over about the number of outcomes. A tally's tie cost
        // is scaled up by that number, so that the slacks do not outweigh it.
        BigInteger scaled = size.shiftLeft(lp.environment().outcomes().bitLength() + unanimityBits(variable));
        return lp.coefficients().majorityReforms(variable) ? scaled : scaled.negate();
    }

    /**
     * Returns by how many bits a tally's tie cost is raised. Of equally good rules, the solver prefers one that follows
     * a unanimous vote, and above all a unanimous vote for the reform.
     */
    private int unanimityBits(int tally) {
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
