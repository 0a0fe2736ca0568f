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
 * Chooses the variable that enters the basis: the one at which the flips passed on the way have used up the leaving
 * variable's excess. Stopping early is still a step that lowers the bound, and stopping late is not. So floating
 * point finds the place, erring on the early side, and only the breakpoints that it cannot order there are exact.
 */
final class RatioTest {
    /** How many breakpoints are gathered at first. If they do not reach, eight times as many are. */
    private static final int FIRST_HARVEST = 1 << 12;

    private final WelfareLp lp;
    private final Coefficients coefficients;
    private final Variables variables;
    private final Basis basis;
    private final Pricing pricing;
    private final BitSet departures;

    /** A breakpoint at the length {@code (cost + epsilon * tieCost) / rate}; the rate is positive. */
    private record ExactBreakpoint(Breakpoint rounded, BigInteger cost, BigInteger tieCost, BigInteger rate) {
        int compareTo(ExactBreakpoint other) {
            int order = compare(cost, other.cost, other);
            return order != 0 ? order : compare(tieCost, other.tieCost, other);
        }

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

    int entering(int leaving, BigInteger excess) {
        // Raising a variable by 1 takes row * column off the size of the excess.
        BigInteger[] row = Vectors.times(basis.inverseRow(leaving), BigInteger.valueOf(excess.signum()));
        LinearForm rate = new LinearForm(
                lp.environment(),
                coefficients
                        .program()
                        .lessRows(
                                Vectors.zeros(lp.environment().slots()), Vectors.times(row, BigInteger.ONE.negate())));
        for (long most = FIRST_HARVEST; ; most *= 8) {
            NearestBreakpoints harvest = NearestBreakpoints.of(coefficients, pricing.score(), rate, departures, most);
            PriorityQueue<Breakpoint> queue = new PriorityQueue<>(Breakpoint.BY_EARLIEST);
            harvest.breakpoints().stream()
                    .filter(point -> !basis.contains(point.variable()))
                    .forEach(queue::add);
            IntStream.range(0, lp.rows())
                    .filter(r -> lp.isInequality(r) && !basis.contains(variables.slack(r)))
                    .forEach(r -> exactly(variables.slack(r), row).ifPresent(point -> queue.add(point.rounded())));
            OptionalInt entering = choose(queue, harvest.horizon(), row, Binary.log2(excess));
            if (entering.isPresent()) {
                return entering.getAsInt();
            }
            if (harvest.horizon() == Double.POSITIVE_INFINITY) {
                throw new IllegalStateException(
                        "no variable can enter the basis, though the welfare LP is always feasible");
            }
        }
    }

    /** Empty if the step goes as far as the horizon, from which on the queue lacks breakpoints. */
    private OptionalInt choose(PriorityQueue<Breakpoint> queue, double horizon, BigInteger[] row, double excess) {
        expectColumns(queue);
        List<Breakpoint> reached = new ArrayList<>();
        double share = 0;
        while (share < 1) {
            StoppedException.throwIfPassed(coefficients.deadline());
            Breakpoint next = queue.poll();
            if (next == null || next.earliest() > horizon) {
                return OptionalInt.empty();
            }
            if (next.isVague()) {
                exactly(next.variable(), row).ifPresent(point -> queue.add(point.rounded()));
            } else {
                reached.add(next);
                share += share(next, excess);
            }
        }
        Breakpoint last = reached.get(reached.size() - 1);
        if (last.latest() >= horizon && horizon != Double.POSITIVE_INFINITY) {
            return OptionalInt.empty();
        }
        while (!queue.isEmpty() && queue.element().earliest() <= last.latest()) {
            reached.add(queue.remove());
        }
        return OptionalInt.of(settle(reached, last, row, excess));
    }

    /** {@code reached} has every breakpoint up to the latest that {@code last} can be. Those near it are put in order. */
    private int settle(List<Breakpoint> reached, Breakpoint last, BigInteger[] row, double excess) {
        double share = 0;
        List<ExactBreakpoint> near = new ArrayList<>();
        for (Breakpoint point : reached) {
            StoppedException.throwIfPassed(coefficients.deadline());
            if (point.latest() < last.earliest()) {
                share += share(point, excess);
            } else {
                exactly(point.variable(), row).ifPresent(near::add);
            }
        }
        near.sort(ExactBreakpoint::compareTo);
        Breakpoint chosen = near.get(0).rounded();
        for (int i = 1; i < near.size(); i++) {
            share += share(chosen, excess);
            if (share >= 1 || near.get(i).rounded().latest() > last.latest() + 2 * Breakpoint.MARGIN) {
                break;
            }
            chosen = near.get(i).rounded();
        }
        return chosen.variable();
    }

    private static double share(Breakpoint point, double excess) {
        return Math.pow(2, point.relief() - excess + Breakpoint.MARGIN);
    }

    /** The tallies that this step flips, and the next ones, are all among the nearest breakpoints. */
    private void expectColumns(Collection<Breakpoint> points) {
        BitSet tallies = new BitSet();
        points.stream()
                .mapToInt(Breakpoint::variable)
                .filter(variable -> !variables.isSlack(variable))
                .forEach(tallies::set);
        coefficients.exact().expect(tallies);
    }

    /** Empty if moving the variable off its bound does not lessen the excess. */
    private Optional<ExactBreakpoint> exactly(int variable, BigInteger[] row) {
        boolean up = variables.isSlack(variable)
                ? pricing.isSlackUp(variable - variables.slack(0))
                : departures.get(variable) != coefficients.majorityReforms(variable);
        BigInteger direction = BigInteger.valueOf(up ? -1 : 1);
        BigInteger rate = Vectors.dot(row, basis.column(variable)).multiply(direction);
        if (rate.signum() <= 0) {
            return Optional.empty();
        }
        BigInteger cost = pricing.reducedCost(variable).abs();
        double length = Binary.log2(cost) - Binary.log2(rate);
        Breakpoint rounded = new Breakpoint(
                variable,
                length - Breakpoint.MARGIN,
                length + Breakpoint.MARGIN,
                Binary.log2(rate) + Binary.log2(variables.upper(variable)));
        return Optional.of(new ExactBreakpoint(
                rounded,
                cost,
                pricing.reducedTieCost(variable).multiply(direction).negate(),
                rate));
    }
}
