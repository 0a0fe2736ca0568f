package org.anonvote.solver.internal.exact;

import java.util.Comparator;

/**
 * The length of a dual step at which a nonbasic variable's reduced cost changes sign. A longer step flips the variable
 * to its other bound. All three sizes are base-2 logarithms, because they span more than a double does.
 *
 * @param variable the variable's number in {@link Variables}
 * @param earliest a lower bound on the length
 * @param latest an upper bound on the length
 * @param relief an upper bound on how much the flip takes off the leaving variable's excess over its bound
 */
record Breakpoint(int variable, double earliest, double latest, double relief) {
    /** Bounds are widened by this, which covers the rounding of a logarithm many times over. */
    static final double MARGIN = 1e-8;

    static final Comparator<Breakpoint> BY_EARLIEST =
            Comparator.comparingDouble(Breakpoint::earliest).thenComparingInt(Breakpoint::variable);

    /**
     * Says whether the bounds are too far apart to be of use, so that the breakpoint must be worked out exactly. It may
     * then turn out that no step reaches it.
     */
    boolean isVague() {
        return latest - earliest > 1e-3;
    }
}
