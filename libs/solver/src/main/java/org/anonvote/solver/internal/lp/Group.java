package org.anonvote.solver.internal.lp;

/** Tallies that SCIP decides on as one variable. The best majority rule treats them all alike. */
final class Group {
    private final double[] sum;
    private int heaviest;
    private double heaviestMass;

    Group(int slots) {
        sum = new double[slots];
    }

    void add(int tally, double[] entries, double mass) {
        for (int slot = 0; slot < sum.length; slot++) {
            sum[slot] += mass * entries[slot];
        }
        consider(tally, mass);
    }

    void add(Group other) {
        for (int slot = 0; slot < sum.length; slot++) {
            sum[slot] += other.sum[slot];
        }
        consider(other.heaviest, other.heaviestMass);
    }

    /** The sum of the members' columns, each times its mass. */
    double[] sum() {
        return sum;
    }

    /** The tally that stands for the group in a basis. */
    int heaviest() {
        return heaviest;
    }

    private void consider(int tally, double mass) {
        if (mass > heaviestMass) {
            heaviestMass = mass;
            heaviest = tally;
        }
    }
}
