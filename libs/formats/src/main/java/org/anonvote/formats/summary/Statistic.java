package org.anonvote.formats.summary;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/** The count, mean and extremes of some doubles. Their sum is kept exactly, as a rounded one depends on their order. */
final class Statistic {
    private static final int MANTISSA_BITS = 52;
    private static final int LEAST_EXPONENT = Double.MIN_EXPONENT - MANTISSA_BITS;

    private long count;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    /** The sum is units * 2^exponent. */
    private BigInteger units = BigInteger.ZERO;

    private int exponent;

    void add(double x) {
        int last = Math.max(Math.getExponent(x) - MANTISSA_BITS, LEAST_EXPONENT);
        include(1, x, x, BigInteger.valueOf((long) Math.scalb(x, -last)), x == 0 ? 0 : last);
    }

    /** Adds what {@link #pack} wrote. */
    void add(Packed.In in) {
        include(in.count(), in.number(), in.number(), new BigInteger(in.bytes()), in.size() + LEAST_EXPONENT);
    }

    void pack(Packed.Out out) {
        out.count(count);
        out.number(min);
        out.number(max);
        out.bytes(units.toByteArray());
        out.count(exponent - LEAST_EXPONENT);
    }

    long count() {
        return count;
    }

    double min() {
        return min;
    }

    double max() {
        return max;
    }

    /** NaN when there is nothing to average. */
    double mean() {
        if (count == 0) {
            return Double.NaN;
        }
        return BigFraction.of(units, BigInteger.valueOf(count).shiftLeft(-exponent))
                .doubleValue();
    }

    /** The exponent starts at 0 and only falls. */
    private void include(long more, double least, double most, BigInteger moreUnits, int moreExponent) {
        count += more;
        min = Math.min(min, least);
        max = Math.max(max, most);
        int common = Math.min(exponent, moreExponent);
        units = units.shiftLeft(exponent - common).add(moreUnits.shiftLeft(moreExponent - common));
        exponent = common;
    }
}
