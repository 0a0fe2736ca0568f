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
 * The nearest of the tallies' breakpoints, found in floating point with proved bounds.
 *
 * @param horizon every breakpoint that is left out is at least this far
 */
record NearestBreakpoints(List<Breakpoint> breakpoints, double horizon) {
    /**
     * @param rate how much raising a tally's probability takes off the leaving variable's excess
     * @param most how many breakpoints to keep
     */
    static NearestBreakpoints of(
            Coefficients coefficients, LinearForm score, LinearForm rate, BitSet departures, long most) {
        int size = coefficients.space().size();
        double unit = Binary.log2(coefficients.environment().outcomes()) + rate.exponent();
        List<NearestBreakpoints> parts =
                Chunks.map(0, size, 8 * RoundedColumns.GRAIN, coefficients.deadline(), (from, to) -> {
                    NearestBreakpoints part = new NearestBreakpoints(new ArrayList<>(), Double.POSITIVE_INFINITY);
                    double cutoff = Double.POSITIVE_INFINITY;
                    RoundedColumns.Reader reader = coefficients.rounded().reader();
                    double shift = score.exponent() - rate.exponent();
                    for (int m = from; m < to; m++) {
                        int exponent = reader.moveTo(m);
                        double[] entries = reader.entries();
                        double speed = departures.get(m) == coefficients.majorityReforms(m)
                                ? rate.estimate(entries)
                                : -rate.estimate(entries);
                        double speedError = rate.error(entries);
                        if (speed + speedError <= 0 || coefficients.isFixed(m)) {
                            continue;
                        }
                        double cost = Math.abs(score.estimate(entries));
                        double costError = score.error(entries);
                        double least = Math.max(0, cost - costError) / (speed + speedError);
                        if (least > cutoff) {
                            continue;
                        }
                        double latest = speed > speedError
                                ? Binary.log2((cost + costError) / (speed - speedError))
                                : Double.POSITIVE_INFINITY;
                        part.breakpoints.add(new Breakpoint(
                                m,
                                Binary.log2(least) + shift - Breakpoint.MARGIN,
                                latest + shift + Breakpoint.MARGIN,
                                Binary.log2(speed + speedError) + exponent + unit));
                        if (part.breakpoints.size() >= 2 * most) {
                            part = part.nearest(most);
                            cutoff = Math.pow(2, part.horizon - shift + 2 * Breakpoint.MARGIN);
                        }
                    }
                    return part;
                });
        List<Breakpoint> all = new ArrayList<>();
        parts.forEach(part -> all.addAll(part.breakpoints));
        return new NearestBreakpoints(
                        all,
                        parts.stream()
                                .mapToDouble(NearestBreakpoints::horizon)
                                .min()
                                .orElseThrow())
                .nearest(most);
    }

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
