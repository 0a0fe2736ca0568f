package org.anonvote.solver.internal.exact;

import java.util.Comparator;

/**
 * The length of a dual step at which a variable's reduced cost changes sign, so that it flips to its other bound.
 * Sizes are base-2 logarithms, as they span more than a double does.
 *
 * @param earliest a lower bound on the length
 * @param latest an upper bound on it
 * @param relief an upper bound on how much of the leaving variable's excess the flip takes away
 */
record Breakpoint(int variable, double earliest, double latest, double relief) {
    /** Covers the rounding of a logarithm, many times over. */
    static final double MARGIN = 1e-8;

    static final Comparator<Breakpoint> BY_EARLIEST =
            Comparator.comparingDouble(Breakpoint::earliest).thenComparingInt(Breakpoint::variable);

    /** Whether floating point says too little of it, even whether the step reaches it. */
    boolean isVague() {
        return latest - earliest > 1e-3;
    }
}
