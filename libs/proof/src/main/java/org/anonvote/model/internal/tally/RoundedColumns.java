package org.anonvote.model.internal.tally;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;

/**
 * The tallies' columns as probabilities in doubles. Each column has an exponent of its own, so that no tally is too
 * unlikely to be priced.
 *
 * <p>An entry far below its column's largest is not allowed to underflow. The power of two that would scale it down
 * stops at a <em>floor</em>, so an entry is 0 only when it is exactly 0. {@link LinearForm#error} allows for that. Only
 * the {@code Q_t} are stored, and a {@link Reader} puts each column together from them.
 */
public final class RoundedColumns {
    /**
     * The exponent of a column of zeros. It is below every real exponent, and a few of it can be added without
     * overflow.
     */
    public static final int EMPTY = Integer.MIN_VALUE / 4;

    /** A scan of this many columns is worth a thread. It is a multiple of 64, so that chunks can fill one bit set. */
    public static final int GRAIN = 1 << 12;

    /**
     * Nothing in an entry or a form is scaled by less than 2 to this power, so that a product of three cannot
     * underflow.
     */
    static final int FLOOR = -300;

    private final TallySpace space;
    private final int types;
    private final int values;

    /** For a tally m of n - 1 agents, {@code Q_t(m)} is {@code mantissas[m * types + t] * 2^exponents[m]}. */
    private final double[] mantissas;

    private final int[] exponents;

    public RoundedColumns(IntegerEnvironment environment, TallySpace space, ExactColumns exact, Deadline deadline) {
        this.space = space;
        types = environment.types();
        values = environment.values();
        exponents = new int[space.layerStart(environment.agents())];
        mantissas = new double[exponents.length * types];
        List<IntegerEnvironment> questions = IntStream.range(0, environment.questions())
                .mapToObj(environment::question)
                .toList();
        if (questions.stream().allMatch(Convolution::fitsDoubles)) {
            double[][] others = questions.stream()
                    .flatMap(question -> Arrays.stream(Convolution.others(question, space, deadline)))
                    .toArray(double[][]::new);
            storeConvolved(others, deadline);
        } else {
            storeFromExact(environment, exact);
        }
    }

    public Reader reader() {
        return new Reader();
    }

    private void storeConvolved(double[][] others, Deadline deadline) {
        Chunks.forEach(0, exponents.length, GRAIN, deadline, (from, to) -> {
            int[] powers = new int[types];
            for (int m = from; m < to; m++) {
                for (int t = 0; t < types; t++) {
                    int power = Math.getExponent(others[t][m]);
                    mantissas[m * types + t] = others[t][m] * Binary.powerOfTwo(-power);
                    powers[t] = power - Convolution.SCALE;
                }
                shareExponent(m, powers);
            }
        });
    }

    /**
     * Rounds the exact columns, where a convolution would underflow. A tally of n - 1 agents keeps its index when a
     * report of the last value is added. So {@code Q_t(m)} is in column m, in the slot of t and the last value.
     */
    private void storeFromExact(IntegerEnvironment environment, ExactColumns exact) {
        BigInteger[] totals = new BigInteger[types];
        Arrays.setAll(totals, environment::othersTotal);
        double[] divisors = Arrays.stream(totals).mapToDouble(Binary::mantissa).toArray();
        exact.forFirst(exponents.length, (m, column) -> {
            int[] powers = new int[types];
            for (int t = 0; t < types; t++) {
                BigInteger entry = column[environment.slot(t, values - 1)];
                mantissas[m * types + t] = Binary.mantissa(entry) / divisors[t];
                powers[t] = entry.bitLength() - totals[t].bitLength();
            }
            shareExponent(m, powers);
        });
    }

    /** Rescales the mantissas of tally m from a power of two for each type to the largest of those powers. */
    private void shareExponent(int m, int[] powers) {
        int largestPower = EMPTY;
        for (int t = 0; t < types; t++) {
            largestPower = mantissas[m * types + t] == 0 ? largestPower : Math.max(largestPower, powers[t]);
        }
        for (int t = 0; t < types; t++) {
            mantissas[m * types + t] *= floored(Math.min(0, powers[t] - largestPower));
        }
        exponents[m] = largestPower;
    }

    /** Returns {@code 2^exponent}, or the floor if that is larger. */
    static double floored(int exponent) {
        return Binary.powerOfTwo(Math.max(FLOOR, exponent));
    }

    /** Reads one column at a time, fastest in rising order. */
    public final class Reader {
        private final TallySpace.Cursor cursor = space.cursor();
        private final double[] entries = new double[types * values];
        private int exponent;

        private Reader() {}

        /** Moves to a tally, and returns its column's exponent. */
        public int moveTo(int tally) {
            cursor.moveTo(tally);
            int largestPower = EMPTY;
            for (int v = 0; v < values; v++) {
                if (cursor.count(v) > 0) {
                    largestPower = Math.max(largestPower, exponents[cursor.without(v)]);
                }
            }
            exponent = largestPower;
            return largestPower;
        }

        public TallySpace.Cursor cursor() {
            return cursor;
        }

        /**
         * Returns the column divided by 2 to its exponent, so that its largest entry is from 1/2 to 2 unless all are 0.
         * The next call overwrites the array.
         */
        public double[] entries() {
            for (int v = 0; v < values; v++) {
                boolean reported = cursor.count(v) > 0;
                int m = reported ? cursor.without(v) : 0;
                double factor = reported ? floored(exponents[m] - exponent) : 0;
                for (int t = 0; t < types; t++) {
                    entries[v * types + t] = mantissas[m * types + t] * factor;
                }
            }
            return entries;
        }
    }
}
