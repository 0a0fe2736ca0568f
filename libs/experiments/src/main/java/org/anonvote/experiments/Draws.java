package org.anonvote.experiments;

import org.apache.commons.statistics.distribution.BinomialDistribution;

/** SplitMix64, spelled out because the JDK does not promise to keep its own sequence. */
final class Draws {
    /** The most that one batch may take. */
    static final long MOST = 100_000_000;

    private static final long GAMMA = 0x9E3779B97F4A7C15L;

    private long state;

    Draws(long seed, int index) {
        state = mix(mix(seed) + index);
    }

    int between(int least, int most) {
        return least + (int) (uniform() * (most - least + 1));
    }

    /** From 0 up to but not including 1. */
    double uniform() {
        state += GAMMA;
        return (mix(state) >>> 11) * 0x1p-53;
    }

    int logUniform() {
        return (int) Math.round(StrictMath.pow(1000, uniform()));
    }

    /**
     * How many of {@code n} tries succeed, by one uniform draw. The counts use it up in the order mode, one above, one
     * below, two above and so on, which takes about a standard deviation's worth of steps.
     */
    int binomial(int n, double p) {
        double left = uniform();
        if (n == 0 || p == 0 || p == 1) {
            return p == 1 ? n : 0;
        }
        int mode = (int) Math.min(n, (n + 1.0) * p);
        double odds = p / (1 - p);
        double above = BinomialDistribution.of(n, p).probability(mode);
        double below = above;
        left -= above;
        for (long step = 1; left >= 0 && above + below > Double.MIN_NORMAL; step++) {
            above *= odds * Math.max(0, n - (mode + step) + 1) / (double) (mode + step);
            left -= above;
            if (left < 0) {
                return (int) (mode + step);
            }
            below = step > mode ? 0 : below * (double) (mode - step + 1) / odds / (double) (n - (mode - step));
            left -= below;
            if (left < 0) {
                return (int) (mode - step);
            }
        }
        return mode;
    }

    private static long mix(long x) {
        long z = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
