package org.anonvote.model.internal.coalition;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.anonvote.model.internal.IntegerEnvironment;

/**
 * One majority, with its weights in steps of a lattice that is short enough to list.
 *
 * <p>If the whole weights fit, they are the steps, and the slack is 0. Otherwise each weight is scaled down and rounded
 * to the nearest step. A coalition's true weight then differs from its steps by the rounding errors of its members,
 * which is at least the sum of all the negative errors and at most the sum of all the positive ones. So a coalition
 * surely wins if its steps reach {@code quota}, and surely loses if they are below {@code quota - slack}.
 *
 * @param steps the weight of one agent of each type
 * @param total the steps of all agents
 */
record LatticeWeights(int[] steps, int quota, int slack, int total) {
    /** Keeps {@link #points} at most {@code mostPoints}, provided that those are at least 3 more than the agents. */
    static LatticeWeights of(WholeWeights whole, int mostPoints, IntegerEnvironment environment) {
        if (whole.total().compareTo(BigInteger.valueOf(mostPoints)) < 0) {
            int[] steps = Arrays.stream(whole.weights())
                    .mapToInt(BigInteger::intValueExact)
                    .toArray();
            return new LatticeWeights(
                    steps, whole.quota().intValueExact(), 0, whole.total().intValueExact());
        }
        // Rounding adds at most half a step for each agent to the total, and as much again to the slack.
        BigInteger length = BigInteger.valueOf(Math.max(1, mostPoints - environment.agents() - 2));
        // The errors are numerators over this unit.
        BigInteger unit = whole.total();
        BigInteger roundedAway = BigInteger.ZERO;
        BigInteger roundedIn = BigInteger.ZERO;
        int[] steps = new int[environment.types()];
        int total = 0;
        for (int t = 0; t < steps.length; t++) {
            BigInteger scaled = whole.weights()[t].multiply(length);
            BigInteger nearest = scaled.add(unit.shiftRight(1)).divide(unit);
            BigInteger error =
                    scaled.subtract(nearest.multiply(unit)).multiply(BigInteger.valueOf(environment.count(t)));
            roundedAway = roundedAway.add(error.max(BigInteger.ZERO));
            roundedIn = roundedIn.add(error.negate().max(BigInteger.ZERO));
            steps[t] = nearest.intValueExact();
            total += steps[t] * environment.count(t);
        }
        BigInteger scaledQuota = whole.quota().multiply(length);
        int enough = ceiling(scaledQuota.add(roundedIn), unit);
        int needed = ceiling(scaledQuota.subtract(roundedAway).max(BigInteger.ZERO), unit);
        return new LatticeWeights(steps, enough, enough - needed, total);
    }

    /** Returns the length of the lattice, which has room for the slack on top of any coalition's steps. */
    int points() {
        return total + slack + 1;
    }

    /** Returns the standard deviation of a coalition's steps, if every agent tosses a coin. */
    double spread(IntegerEnvironment environment) {
        double squares = IntStream.range(0, steps.length)
                .mapToDouble(t -> (double) steps[t] * steps[t] * environment.count(t))
                .sum();
        return Math.sqrt(squares) / 2;
    }

    private static int ceiling(BigInteger numerator, BigInteger denominator) {
        return numerator
                .add(denominator)
                .subtract(BigInteger.ONE)
                .divide(denominator)
                .intValueExact();
    }
}
