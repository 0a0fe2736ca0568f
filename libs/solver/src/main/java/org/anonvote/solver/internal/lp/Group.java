package org.anonvote.solver.internal.lp;

import org.jspecify.annotations.Nullable;

/**
 * Some tallies of a {@link Partition} that share one variable in SCIP's LP, and so are all reversed with the same
 * probability. The best majority rule makes the same decision at all of them.
 */
final class Group {
    private final double[] sum;
    private int heaviest;
    private double heaviestMass;

    /** Under these prices all members gained, or all lost, by at least {@link #margin}; null if that was never so. */
    private @Nullable Prices agreedUnder;

    private double margin;

    Group(int slots) {
        sum = new double[slots];
    }

    /**
     * Adds a tally.
     *
     * @param entries its column by slot, without its exponent
     * @param mass the power of two that the entries are multiplied by, at the partition's scale
     */
    void add(int tally, double[] entries, double mass) {
        for (int slot = 0; slot < sum.length; slot++) {
            sum[slot] += mass * entries[slot];
        }
        keepIfHeaviest(tally, mass);
    }

    /** Adds the members of another group, as when the sums of several threads are merged. */
    void add(Group other) {
        for (int slot = 0; slot < sum.length; slot++) {
            sum[slot] += other.sum[slot];
        }
        keepIfHeaviest(other.heaviest, other.heaviestMass);
    }

    /** Returns the group's column by slot: the sum of its members' entries, each times its mass. */
    double[] sum() {
        return sum;
    }

    /** Returns the member with the largest mass. It stands for the group in the basis of the exact finish. */
    int heaviest() {
        return heaviest;
    }

    /** Notes that under these prices every member gains, or every member loses, at least this much. */
    void agree(Prices prices, double least) {
        agreedUnder = prices;
        margin = least;
    }

    /** Says whether the members are sure to agree under these prices too, so that they need not be priced. */
    boolean stillAgrees(Prices prices) {
        return agreedUnder != null && prices.distanceTo(agreedUnder) < margin;
    }

    private void keepIfHeaviest(int tally, double mass) {
        if (mass > heaviestMass) {
            heaviestMass = mass;
            heaviest = tally;
        }
    }
}
