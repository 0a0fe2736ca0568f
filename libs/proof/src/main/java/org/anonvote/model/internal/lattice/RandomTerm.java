package org.anonvote.model.internal.lattice;

import java.math.BigInteger;
import java.util.Arrays;
import org.anonvote.model.internal.Binary;

/**
 * The distribution of one term of a sum, in integers.
 *
 * @param points in rising order
 * @param weights positive, and in proportion to the points' probabilities
 * @param count how many independent terms of the sum have this distribution
 */
public record RandomTerm(BigInteger[] points, BigInteger[] weights, int count) {
    BigInteger totalWeight() {
        return Arrays.stream(weights).reduce(BigInteger.ZERO, BigInteger::add);
    }

    BigInteger highest() {
        return points[points.length - 1];
    }

    /** Returns the largest distance of a point from 0. */
    BigInteger reach() {
        return points[0].abs().max(highest().abs());
    }

    RandomTerm dividedBy(BigInteger divisor) {
        return new RandomTerm(
                Arrays.stream(points).map(point -> point.divide(divisor)).toArray(BigInteger[]::new), weights, count);
    }

    /** Returns about the variance of one term, with {@code length} as the unit. */
    double variance(BigInteger length) {
        BigInteger total = totalWeight();
        double mean = 0;
        double meanSquare = 0;
        for (int i = 0; i < points.length; i++) {
            double point = Binary.quotient(points[i], length);
            double probability = Binary.quotient(weights[i], total);
            mean += probability * point;
            meanSquare += probability * point * point;
        }
        return Math.max(0, meanSquare - mean * mean);
    }
}
