package org.anonvote.formats.summary;

import java.util.Arrays;

/**
 * Counts of figures in narrow buckets. Ratios crowd at 0 and at 1, and what a reader wants of 1.0003 is the 0.0003. So a
 * bucket holds the values whose distance from the nearer of the two agrees in its exponent and leading bits, and 0 and 1
 * have buckets of their own. A bucket's middle is then within 2^-(bits + 1) of that distance from each of its values.
 */
final class Buckets implements Ranks {
    private final int shift;

    /** The key of the value 1. The keys rise with the values, and 0 has key 0. */
    private final int one;

    private int[] keys = new int[4];
    private long[] counts = new long[4];
    private int size;

    Buckets(int bits) {
        shift = 52 - bits;
        one = 2048 << bits;
    }

    @Override
    public void add(double x) {
        add(key(x), 1);
    }

    /** Adds what {@link #pack} wrote of buckets as wide as these. */
    void add(Packed.In in) {
        int key = 0;
        for (int left = in.size(); left > 0; left--) {
            key += in.size();
            add(key, in.count());
        }
    }

    void pack(Packed.Out out) {
        out.count(size);
        for (int i = 0; i < size; i++) {
            out.count(keys[i] - (i == 0 ? 0 : keys[i - 1]));
            out.count(counts[i]);
        }
    }

    @Override
    public ValueSpan at(long rank) {
        int i = 0;
        for (long passed = counts[0]; passed < rank; passed += counts[i]) {
            i++;
        }
        int key = keys[i];
        if (key == 0 || key == one) {
            return key == 0 ? new ValueSpan(0, 0) : new ValueSpan(1, 1);
        }
        if (key < 0) {
            return new ValueSpan(-distance(-key), -distance(-key - 1));
        }
        if (key < one / 2) {
            return new ValueSpan(distance(key - 1), distance(key));
        }
        if (key < one) {
            return new ValueSpan(1 - distance(one - key), 1 - distance(one - key - 1));
        }
        return new ValueSpan(1 + distance(key - one - 1), 1 + distance(key - one));
    }

    private int key(double x) {
        if (x < 0.5) {
            return (int) Math.signum(x) * (1 + step(Math.abs(x)));
        }
        if (x == 1) {
            return one;
        }
        return x < 1 ? one - 1 - step(1 - x) : one + 1 + step(x - 1);
    }

    private int step(double distance) {
        return (int) (Double.doubleToLongBits(distance) >>> shift);
    }

    private double distance(int step) {
        return Double.longBitsToDouble((long) step << shift);
    }

    private void add(int key, long count) {
        int at = size > 0 && key > keys[size - 1] ? -size - 1 : Arrays.binarySearch(keys, 0, size, key);
        if (at >= 0) {
            counts[at] += count;
            return;
        }
        at = -at - 1;
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            counts = Arrays.copyOf(counts, 2 * size);
        }
        System.arraycopy(keys, at, keys, at + 1, size - at);
        System.arraycopy(counts, at, counts, at + 1, size - at);
        keys[at] = key;
        counts[at] = count;
        size++;
    }
}
