package org.anonvote.formats.summary;

import java.util.Arrays;

/** Some doubles, kept well enough to tell which one stands at a given rank. */
sealed interface Ranks permits Ranks.Exact, Buckets {
    void add(double x);

    /** Where the value of this rank lies; the least has rank 1. */
    ValueSpan at(long rank);

    /** The rank of the quantile at so many thousandths, among so many values. */
    static long of(int perMille, long count) {
        return (count * perMille + 999) / 1000;
    }

    record ValueSpan(double low, double high) {}

    /** Keeps every value. */
    final class Exact implements Ranks {
        private double[] values = new double[1];
        private int size;
        private boolean sorted;

        @Override
        public void add(double x) {
            if (size == values.length) {
                values = Arrays.copyOf(values, 2 * size);
            }
            values[size++] = x;
            sorted = false;
        }

        @Override
        public ValueSpan at(long rank) {
            if (!sorted) {
                Arrays.sort(values, 0, size);
                sorted = true;
            }
            double x = values[(int) rank - 1];
            return new ValueSpan(x, x);
        }
    }
}
