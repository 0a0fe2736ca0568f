package org.anonvote.solver.internal.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.solver.internal.lp.WelfareLp;

/**
 * Chooses the variable that enters the basis in one step of the bound-flipping dual simplex method.
 *
 * <p>The leaving variable is out of its bounds by some excess. The step moves the duals along its row of the inverse,
 * and the upper bound on welfare falls at a slope equal to that excess. At each {@link Breakpoint} on the way a
 * nonbasic variable flips to its other bound, which takes some relief off the excess and so off the slope. The best
 * step ends at the breakpoint where the reliefs add up to the excess, and that breakpoint's variable enters.
 *
 * <p>A step that ends earlier still lowers the bound, whereas one that ends later may raise it. So floating point finds
 * the place with reliefs that are rounded up, and exact arithmetic orders only the breakpoints that are too close to
 * that place for floating point to order.
 */
final class RatioTest {
    /** This many breakpoints are gathered at first. If the step passes them all, eight times as many are. */
    private static final int FIRST_BREAKPOINTS = 1 << 12;

    private final WelfareLp lp;
    private final Coefficients coefficients;
    private final Variables variables;
    private final Basis basis;
    private final Pricing pricing;
    private final BitSet departures;

    /**
     * A breakpoint at exactly the length {@code (cost + epsilon * tieCost) / rate}, for an infinitely small epsilon and
     * a positive rate.
     */
    private record ExactBreakpoint(Breakpoint rounded, BigInteger cost, BigInteger tieCost, BigInteger rate) {
        int compareTo(ExactBreakpoint other) {
            int order = compare(cost, other.cost, other);
            return order != 0 ? order : compare(tieCost, other.tieCost, other);
        }

        /** Compares {@code mine / rate} with {@code theirs / other.rate}, multiplying only if logarithms cannot tell. */
        private int compare(BigInteger mine, BigInteger theirs, ExactBreakpoint other) {
            if (mine.signum() != theirs.signum() || mine.signum() == 0) {
                return Integer.compare(mine.signum(), theirs.signum());
            }
            double gap = Binary.log2(mine) - Binary.log2(rate) - Binary.log2(theirs) + Binary.log2(other.rate);
            return Math.abs(gap) > Breakpoint.MARGIN
                    ? (int) Math.signum(gap) * mine.signum()
                    : mine.multiply(other.rate).compareTo(theirs.multiply(rate));
        }
    }

    RatioTest(WelfareLp lp, Variables variables, Basis basis, Pricing pricing, BitSet departures) {
        this.lp = lp;
        this.variables = variables;
        this.basis = basis;
        this.pricing = pricing;
        this.departures = departures;
        coefficients = lp.coefficients();
    }

    /**
     * Returns the variable that enters.
     *
     * @param leaving the position in the basis of the variable that leaves
     * @param excess how far that variable is above its upper bound or, if negative, below 0; times the determinant
     */
    int entering(int leaving, BigInteger excess) {
        // Raising a variable by 1 shrinks the excess by the dot product of this vector with its entries in the rows.
        // The form rate gives the same number from a tally's column by slot.
        BigInteger[] row = Vectors.times(basis.inverseRow(leaving), BigInteger.valueOf(excess.signum()));
        LinearForm rate = new LinearForm(
                lp.environment(),
                lp.lessExactRows(Vectors.zeros(lp.environment().slots()), Vectors.times(row, BigInteger.ONE.negate())));
        for (long most = FIRST_BREAKPOINTS; ; most *= 8) {
            NearestBreakpoints nearest = NearestBreakpoints.of(coefficients, pricing.score(), rate, departures, most);
            PriorityQueue<Breakpoint> queue = new PriorityQueue<>(Breakpoint.BY_EARLIEST);
            nearest.breakpoints().stream()
                    .filter(point -> !basis.contains(point.variable()))
                    .forEach(queue::add);
            IntStream.range(0, lp.rows())
                    .filter(r -> lp.isInequality(r) && !basis.contains(variables.slack(r)))
                    .forEach(r ->
                            exactBreakpoint(variables.slack(r), row).ifPresent(point -> queue.add(point.rounded())));
            OptionalInt entering = choose(queue, nearest.horizon(), row, Binary.log2(excess));
            if (entering.isPresent()) {
                return entering.getAsInt();
            }
            if (nearest.horizon() == Double.POSITIVE_INFINITY) {
                throw new IllegalStateException(
                        "no variable can enter the basis, though the welfare LP is always feasible");
            }
        }
    }

    /**
     * Walks the breakpoints in rising order until their reliefs cover the excess, and returns the variable that enters.
     * The result is empty if the walk gets to the horizon, beyond which the queue is incomplete.
     */
    private OptionalInt choose(PriorityQueue<Breakpoint> queue, double horizon, BigInteger[] row, double log2Excess) {
        expectColumns(queue);
        List<Breakpoint> reached = new ArrayList<>();
        double covered = 0;
        while (covered < 1) {
            StoppedException.throwIfPassed(coefficients.deadline());
            Breakpoint next = queue.poll();
            if (next == null || next.earliest() > horizon) {
                return OptionalInt.empty();
            }
            if (next.isVague()) {
                exactBreakpoint(next.variable(), row).ifPresent(point -> queue.add(point.rounded()));
            } else {
                reached.add(next);
                covered += shareOfExcess(next, log2Excess);
            }
        }
        Breakpoint last = reached.get(reached.size() - 1);
        if (last.latest() >= horizon && horizon != Double.POSITIVE_INFINITY) {
            return OptionalInt.empty();
        }
        // Any breakpoint whose bounds overlap the last one's may in truth come before it.
        while (!queue.isEmpty() && queue.element().earliest() <= last.latest()) {
            reached.add(queue.remove());
        }
        return OptionalInt.of(settle(reached, last, row, log2Excess));
    }

    /**
     * Finds the end of the step among the breakpoints near {@code last}. Those that surely come before it only count
     * toward the excess. The others are put in exact order, and passed one by one until the excess is covered, or until
     * the next lies beyond what {@code reached} is known to hold in full.
     *
     * @param reached every breakpoint that may be as early as the latest that {@code last} can be
     * @param last the breakpoint at which the rounded reliefs covered the excess
     */
    private int settle(List<Breakpoint> reached, Breakpoint last, BigInteger[] row, double log2Excess) {
        double covered = 0;
        List<ExactBreakpoint> near = new ArrayList<>();
        for (Breakpoint point : reached) {
            StoppedException.throwIfPassed(coefficients.deadline());
            if (point.latest() < last.earliest()) {
                covered += shareOfExcess(point, log2Excess);
            } else {
                exactBreakpoint(point.variable(), row).ifPresent(near::add);
            }
        }
        near.sort(ExactBreakpoint::compareTo);
        Breakpoint chosen = near.get(0).rounded();
        for (int i = 1; i < near.size(); i++) {
            covered += shareOfExcess(chosen, log2Excess);
            if (covered >= 1 || near.get(i).rounded().latest() > last.latest() + 2 * Breakpoint.MARGIN) {
                break;
            }
            chosen = near.get(i).rounded();
        }
        return chosen.variable();
    }

    /** Returns an upper bound on the share of the excess that a breakpoint's flip takes away. */
    private static double shareOfExcess(Breakpoint point, double log2Excess) {
        return Math.pow(2, point.relief() - log2Excess + Breakpoint.MARGIN);
    }

    /**
     * Asks the next walk over the tallies to keep the exact columns of these breakpoints. This step flips only tallies
     * among them, and the next steps are likely to.
     */
    private void expectColumns(Collection<Breakpoint> points) {
        BitSet tallies = new BitSet();
        points.stream()
                .mapToInt(Breakpoint::variable)
                .filter(variable -> !variables.isSlack(variable))
                .forEach(tallies::set);
        coefficients.exact().expect(tallies);
    }

    /**
     * Works a nonbasic variable's breakpoint out in integers. It has none if moving it off its bound does not shrink
     * the excess.
     */
    private Optional<ExactBreakpoint> exactBreakpoint(int variable, BigInteger[] row) {
        boolean isAtUpper = variables.isSlack(variable)
                ? pricing.isSlackAtUpper(variable - variables.slack(0))
                : departures.get(variable) != coefficients.majorityReforms(variable);
        BigInteger direction = BigInteger.valueOf(isAtUpper ? -1 : 1);
        BigInteger rate = Vectors.dot(row, basis.column(variable)).multiply(direction);
        if (rate.signum() <= 0) {
            return Optional.empty();
        }
        BigInteger cost = pricing.reducedCost(variable).abs();
        double log2Length = Binary.log2(cost) - Binary.log2(rate);
        Breakpoint rounded = new Breakpoint(
                variable,
                log2Length - Breakpoint.MARGIN,
                log2Length + Breakpoint.MARGIN,
                Binary.log2(rate) + Binary.log2(variables.upper(variable)));
        return Optional.of(new ExactBreakpoint(
                rounded,
                cost,
                pricing.reducedTieCost(variable).multiply(direction).negate(),
                rate));
    }
}
