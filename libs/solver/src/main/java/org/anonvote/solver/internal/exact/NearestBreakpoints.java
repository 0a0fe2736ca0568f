package org.anonvote.solver.internal.exact;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;

/**
 * The tallies' breakpoints that a dual step reaches first, found in floating point with proved bounds. There may be
 * millions of tallies, and a step passes few, so {@link RatioTest} asks for only so many.
 *
 * <p>A tally's breakpoint is at the length {@code |score| / speed}. Its speed is how much moving it off its present
 * bound by 1 takes off the leaving variable's excess, and it has no breakpoint unless that is positive.
 *
 * @param breakpoints in no particular order; they may include basic tallies
 * @param horizon log2 of a length that no omitted breakpoint is below; infinite if none is omitted
 */
record NearestBreakpoints(List<Breakpoint> breakpoints, double horizon) {
    /**
     * Scans all tallies, and keeps the breakpoints with the lowest bounds on their length.
     *
     * @param score a tally's reduced cost
     * @param rate how much raising a tally's probability by 1 takes off the leaving variable's excess
     * @param departures the tallies that now sit at the opposite of the best majority rule's decision
     * @param most how many breakpoints to keep
     */
    static NearestBreakpoints of(
            Coefficients coefficients, LinearForm score, LinearForm rate, BitSet departures, long most) {
        int size = coefficients.space().size();
        // An estimate of the rate, times 2 to this power and to its column's exponent, is the exact integer rate.
        double log2RateUnit = Binary.log2(coefficients.environment().outcomes()) + rate.exponent();
        List<NearestBreakpoints> parts =
                Chunks.map(0, size, 8 * RoundedColumns.GRAIN, coefficients.deadline(), (from, to) -> {
                    NearestBreakpoints part = new NearestBreakpoints(new ArrayList<>(), Double.POSITIVE_INFINITY);
                    double cutoff = Double.POSITIVE_INFINITY;
                    RoundedColumns.Reader reader = coefficients.rounded().reader();
                    // The column's exponent cancels in score / rate, and only those of the two forms remain.
                    double shift = score.exponent() - rate.exponent();
                    for (int m = from; m < to; m++) {
                        int exponent = reader.moveTo(m);
                        double[] entries = reader.entries();
                        boolean isAtZero = departures.get(m) == coefficients.majorityReforms(m);
                        double speed = isAtZero ? rate.estimate(entries) : -rate.estimate(entries);
                        double speedError = rate.error(entries);
                        if (speed + speedError <= 0 || coefficients.isFixed(m)) {
                            continue;
                        }
                        double cost = Math.abs(score.estimate(entries));
                        double costError = score.error(entries);
                        double shortest = Math.max(0, cost - costError) / (speed + speedError);
                        if (shortest > cutoff) {
                            continue;
                        }
                        double latest = speed > speedError
                                ? Binary.log2((cost + costError) / (speed - speedError))
                                : Double.POSITIVE_INFINITY;
                        part.breakpoints.add(new Breakpoint(
                                m,
                                Binary.log2(shortest) + shift - Breakpoint.MARGIN,
                                latest + shift + Breakpoint.MARGIN,
                                Binary.log2(speed + speedError) + exponent + log2RateUnit));
                        if (part.breakpoints.size() >= 2 * most) {
                            // Trimming bounds the memory, and lets the scan skip whatever lies past the new horizon.
                            part = part.nearest(most);
                            cutoff = Math.pow(2, part.horizon - shift + 2 * Breakpoint.MARGIN);
                        }
                    }
                    return part;
                });
        List<Breakpoint> all = new ArrayList<>();
        parts.forEach(part -> all.addAll(part.breakpoints));
        double nearestHorizon =
                parts.stream().mapToDouble(NearestBreakpoints::horizon).min().orElseThrow();
        return new NearestBreakpoints(all, nearestHorizon).nearest(most);
    }

    /** Keeps at most this many breakpoints, and draws the horizon in to the first one that is dropped. */
    private NearestBreakpoints nearest(long most) {
        if (breakpoints.size() <= most) {
            return this;
        }
        breakpoints.sort(Breakpoint.BY_EARLIEST);
        return new NearestBreakpoints(
                new ArrayList<>(breakpoints.subList(0, (int) most)),
                Math.min(horizon, breakpoints.get((int) most).earliest()));
    }
}
