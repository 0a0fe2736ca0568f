package org.anonvote.model.internal.welfare;

import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.tally.TallySpace;

/** An estimate of a computation's time on one core, and of its memory. */
public record Work(double seconds, double bytes) {
    /** Seconds to multiply an integer of so many bits by a small one, and add the product to another. */
    public static double step(double bits) {
        return 40e-9 + bits * 0.06e-9;
    }

    /** Seconds to reduce a fraction of so many bits. */
    public static double gcd(double bits) {
        return bits * bits * 30e-12;
    }

    /** One exact walk over the tallies. */
    public static Work ofWalk(IntegerEnvironment environment) {
        double tallies = TallySpace.count(environment.agents(), environment.values());
        double layer = TallySpace.count(environment.agents(), environment.values() - 1);
        double bits = environment.outcomeBits();
        double weightWords = 1 + bits / environment.agents() / 128;
        double steps = tallies * environment.types() * (Math.min(environment.agents(), environment.values()) + 4);
        return new Work(steps * step(bits * weightWords), 3 * layer * environment.types() * (64 + bits / 8));
    }

    /** @param meetings how often the halves meet */
    static Work of(IndependentSum sum, double bits, int meetings) {
        // The two halves each have half of the bits, and meet in full multiplications.
        return new Work(
                sum.steps() * 2 * step(bits / 2) + meetings * sum.widest() * step(bits * bits / 256),
                sum.widest() * 2 * (140 + bits / 8));
    }
}
