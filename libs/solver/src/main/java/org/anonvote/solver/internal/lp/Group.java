package org.anonvote.solver.internal.lp;

import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.tally.RoundedColumns;

/**
 * Tallies that SCIP decides on as one variable: the sum of their columns, times 2 to an exponent. The best majority
 * rule treats them all alike.
 */
final class Group {
    private final double[] sum;
    private int exponent = RoundedColumns.EMPTY;
    private int heaviest;

    Group(int slots) {
        sum = new double[slots];
    }

    void add(int tally, double[] entries, int entriesExponent) {
        if (entriesExponent > exponent) {
            double shrink = Binary.powerOfTwo(exponent - entriesExponent);
            for (int slot = 0; slot < sum.length; slot++) {
                sum[slot] *= shrink;
            }
            exponent = entriesExponent;
            heaviest = tally;
        }
        double factor = Binary.powerOfTwo(entriesExponent - exponent);
        for (int slot = 0; slot < sum.length; slot++) {
            sum[slot] += factor * entries[slot];
        }
    }

    void add(Group other) {
        add(other.heaviest, other.sum, other.exponent);
    }

    double[] sum() {
        return sum;
    }

    int exponent() {
        return exponent;
    }

    /** The tally that stands for the group in a basis. */
    int heaviest() {
        return heaviest;
    }
}
