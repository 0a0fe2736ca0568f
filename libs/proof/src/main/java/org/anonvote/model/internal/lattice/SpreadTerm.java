package org.anonvote.model.internal.lattice;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.anonvote.model.internal.Binary;

/**
 * One random term, spread onto a lattice. A point that lies a share f of the way from one lattice point to the next goes
 * to the lower with probability 1 - f and to the upper with probability f, which keeps its mean. All lengths are in
 * steps of the lattice.
 *
 * @param landings in rising order of the points that they come from
 * @param count how many independent terms have this distribution
 */
record SpreadTerm(List<Landing> landings, int count) {
    /**
     * One way for the term to land on the lattice.
     *
     * @param remainder the true point less the lattice point, plus 1. It is from 0 to 2, so that sums of remainders
     *     never cancel, and their rounding error is a small share of them.
     */
    record Landing(long point, double probability, double remainder) {}

    /** The split is made in integers, so each probability is right to a few units in its last place. */
    static SpreadTerm of(RandomTerm term, BigInteger step) {
        BigInteger denominator = term.totalWeight().multiply(step);
        List<Landing> landings = new ArrayList<>();
        for (int i = 0; i < term.points().length; i++) {
            BigInteger past = term.points()[i].mod(step);
            long below = term.points()[i].subtract(past).divide(step).longValueExact();
            double share = Binary.quotient(past, step);
            BigInteger weight = term.weights()[i];
            landings.add(
                    new Landing(below, Binary.quotient(weight.multiply(step.subtract(past)), denominator), 1 + share));
            if (past.signum() > 0) {
                landings.add(new Landing(below + 1, Binary.quotient(weight.multiply(past), denominator), share));
            }
        }
        return new SpreadTerm(landings, term.count());
    }

    long lowest() {
        return landings.get(0).point();
    }

    long highest() {
        return landings.stream().mapToLong(Landing::point).max().orElseThrow();
    }

    /** Returns the largest distance of a landing from 0. */
    double reach() {
        return Math.max(Math.abs(lowest()), Math.abs(highest()));
    }

    double mean() {
        return landings.stream()
                .mapToDouble(landing -> landing.probability() * landing.point())
                .sum();
    }

    /** Returns the mean distance from 0, against which the rounding of {@link #mean} is measured. */
    double meanSize() {
        return landings.stream()
                .mapToDouble(landing -> landing.probability() * Math.abs(landing.point()))
                .sum();
    }

    /** Returns {@code ln E[exp(theta X)]}. A probability that has underflowed is raised, so this errs upward. */
    double logMoment(double theta) {
        double[] logs = landings.stream()
                .mapToDouble(landing ->
                        theta * landing.point() + StrictMath.log(Math.max(landing.probability(), Double.MIN_NORMAL)))
                .toArray();
        double largest = Arrays.stream(logs).max().orElseThrow();
        return largest
                + StrictMath.log(Arrays.stream(logs)
                        .map(log -> StrictMath.exp(log - largest))
                        .sum());
    }
}
