package org.anonvote.model.internal.tally;

import java.math.BigInteger;
import java.util.Arrays;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;

/**
 * The columns as probabilities in floating point, each with an exponent of its own, so that no tally is too unlikely
 * to be priced. An entry far below its column's largest is raised to a floor: it is 0 only when it is exactly 0.
 */
public final class RoundedColumns {
    /** The exponent of a column of zeros. */
    public static final int EMPTY = Integer.MIN_VALUE / 4;
    /** The least work that is worth a thread when scanning columns. */
    public static final int GRAIN = 1 << 12;
    /** No factor of an entry or a form is below 2 to this power, so that a product of three cannot underflow. */
    static final int FLOOR = -300;

    private final TallySpace space;
    private final int types;
    private final int values;
    /** {@code Q_t(m)} for n - 1 agents is {@code mantissas[m * types + t] * 2^exponents[m]}. */
    private final double[] mantissas;

    private final int[] exponents;

    public RoundedColumns(IntegerEnvironment environment, TallySpace space, ExactColumns exact, Deadline deadline) {
        this.space = space;
        types = environment.types();
        values = environment.values();
        exponents = new int[space.layerStart(environment.agents())];
        mantissas = new double[exponents.length * types];
        if (Convolution.fitsDoubles(environment)) {
            store(Convolution.others(environment, space, deadline), deadline);
        } else {
            round(environment, exact);
        }
    }

    public Reader reader() {
        return new Reader();
    }

    private void store(double[][] others, Deadline deadline) {
        Chunks.forEach(0, exponents.length, GRAIN, deadline, (from, to) -> {
            int[] powers = new int[types];
            for (int m = from; m < to; m++) {
                for (int t = 0; t < types; t++) {
                    int power = Math.getExponent(others[t][m]);
                    mantissas[m * types + t] = others[t][m] * Binary.powerOfTwo(-power);
                    powers[t] = power - Convolution.SCALE;
                }
                align(m, powers);
            }
        });
    }

    /** A tally of n - 1 agents has the index of that tally with one more report of the last value. */
    private void round(IntegerEnvironment environment, ExactColumns exact) {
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
            align(m, powers);
        });
    }

    private void align(int m, int[] powers) {
        int top = EMPTY;
        for (int t = 0; t < types; t++) {
            top = mantissas[m * types + t] == 0 ? top : Math.max(top, powers[t]);
        }
        for (int t = 0; t < types; t++) {
            mantissas[m * types + t] *= floored(Math.min(0, powers[t] - top));
        }
        exponents[m] = top;
    }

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
            int top = EMPTY;
            for (int v = 0; v < values; v++) {
                if (cursor.count(v) > 0) {
                    top = Math.max(top, exponents[cursor.without(v)]);
                }
            }
            exponent = top;
            return top;
        }

        public TallySpace.Cursor cursor() {
            return cursor;
        }

        /** The column over 2 to its exponent, so its largest entry is from 1/2 to 2. The array is used again. */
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
