package org.anonvote.model.internal.lattice;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.anonvote.model.Deadline;
import org.anonvote.model.Interval;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Work;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Proves an interval around {@code E[max(S, 0)]}, where S is a sum of independent terms.
 *
 * <p>It makes a {@link LatticePass} on a coarse lattice, and then on finer ones. The width of a pass's bounds falls with
 * the square of the lattice's step, which tells how fine the next must be, so two passes are usual. The passes are the
 * same on every machine, and a check that repeats them comes to the same intervals.
 */
public final class PositivePart {
    /** An interval is narrow enough once its width is at most this share of its lower end. */
    public static final double WIDTH = 1e-6;

    /** A pass aims for this width, so that it seldom misses {@link #WIDTH}. */
    private static final double AIM = 0.7 * WIDTH;

    /** The share of the aim that a pass may lose by settling partial sums early. */
    private static final double SETTLING_SHARE = 0.02;

    /** A check that doubts an interval goes on to this width. */
    private static final double CHECKING_WIDTH = WIDTH / 16;

    /** No pass is planned to take more multiplications than this, which is some twenty seconds of one core. */
    private static final double MOST_MULTIPLICATIONS = 5e10;

    /** A pass heeds the deadline only once it has taken so many, which is about a second. */
    private static final double MULTIPLICATIONS_IN_ANY_CASE = 3e9;

    private static final double SECONDS_A_MULTIPLICATION = 0.4e-9;

    /** No step is a smaller share of the largest point, so that sums of lattice points fit in a long. */
    private static final double FINEST_STEP = 0x1p-40;

    private static final int DIGITS = 10;

    /** The terms that reach furthest come first, so that what they decide alone never enters a window. */
    private final List<RandomTerm> terms;

    /** What 1 among the points of {@link #terms} is worth. Those points have no common divisor. */
    private final BigFraction unit;

    private final BigInteger largestPoint;

    /** @param givenUnit what 1 among the given points is worth */
    public PositivePart(List<RandomTerm> given, BigFraction givenUnit) {
        BigInteger divisor = given.stream()
                .flatMap(term -> Arrays.stream(term.points()))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .max(BigInteger.ONE);
        terms = given.stream()
                .map(term -> term.dividedBy(divisor))
                .sorted(Comparator.comparing(RandomTerm::reach).reversed())
                .toList();
        unit = givenUnit.multiply(divisor);
        largestPoint = terms.get(0).reach();
    }

    /** Estimates the cost for so many terms with so many points each, if their sum is about normal and near 0. */
    public static Work work(int terms, int points) {
        double window = 2500 * Math.sqrt(terms);
        double multiplications = Math.min(MOST_MULTIPLICATIONS, 6 * window * terms * points);
        return new Work(
                2e-3 + multiplications * SECONDS_A_MULTIPLICATION, 4.0 * Double.BYTES * LatticePass.MOST_POINTS);
    }

    /**
     * Returns an interval of the promised {@link #WIDTH}. It is wider, and still true, if that would take more than a
     * second past the deadline or is past the limits of a pass.
     */
    public Interval bracket(Deadline deadline) {
        return refine(AIM, interval -> relativeWidth(interval) <= WIDTH, deadline);
    }

    /** Returns the interval of the first lattice alone. It takes a moment, and holds the one of {@link #bracket}. */
    public Interval roughBracket() {
        return refine(AIM, interval -> true, Deadline.never());
    }

    /** Whether the value is proved to lie in this interval. That is so of each one that {@link #bracket} returns. */
    public boolean isProvedWithin(Interval stated) {
        Interval usual =
                refine(AIM, found -> stated.contains(found) || relativeWidth(found) <= WIDTH, Deadline.never());
        if (stated.contains(usual) || areApart(stated, usual)) {
            return stated.contains(usual);
        }
        return stated.contains(refine(
                CHECKING_WIDTH / 2,
                found -> stated.contains(found) || relativeWidth(found) <= CHECKING_WIDTH,
                Deadline.never()));
    }

    /** Returns the bounds of one pass, whose step is this share of the largest point. It may lose so much welfare. */
    Interval onLattice(double step, BigFraction mayLose) {
        BigInteger wholeStep = wholeStep(step);
        LatticePass pass = passWith(wholeStep);
        if (!pass.run(inSteps(mayLose, wholeStep), multiplications -> true)) {
            throw new IllegalArgumentException("The lattice is too fine: " + step);
        }
        return bounds(pass.lowerBound(), pass.upperBound(), wholeStep);
    }

    private Interval refine(double aim, Predicate<Interval> isEnough, Deadline deadline) {
        if (highestSum().signum() <= 0) {
            return Interval.of(BigFraction.ZERO);
        }
        double step = firstStep();
        BigInteger wholeStep = wholeStep(step);
        LatticePass pass = passWith(wholeStep);
        Interval known = bounds(0, pass.roughBound(), wholeStep);
        while (pass.run(
                inSteps(known.upper(), wholeStep) * aim * SETTLING_SHARE,
                done -> done <= MULTIPLICATIONS_IN_ANY_CASE
                        || (done <= 2 * MOST_MULTIPLICATIONS && !deadline.hasPassed()))) {
            Interval before = known;
            known = common(known, bounds(pass.lowerBound(), pass.upperBound(), wholeStep));
            double finer =
                    Math.min(wantedRefinement(known, aim), Math.min(affordableRefinement(pass), step / FINEST_STEP));
            // On the lattice of the points themselves, only a lower bound on the value, and so less settling, can help.
            boolean isFinest = finer < 1.2 || wholeStep.equals(BigInteger.ONE);
            boolean settlesLess = known.upper().multiply(2).compareTo(before.upper()) < 0;
            if (isEnough.test(known) || (isFinest && !settlesLess)) {
                break;
            }
            step /= isFinest ? 1 : finer;
            wholeStep = wholeStep(step);
            pass = passWith(wholeStep);
        }
        return known;
    }

    /** The first lattice gives two or three digits if the sum is about normal, and has few points in any case. */
    private double firstStep() {
        double variance = 0;
        double reach = 0;
        double count = 0;
        for (RandomTerm term : terms) {
            variance += term.count() * term.variance(largestPoint);
            reach += term.count() * Binary.quotient(term.reach(), largestPoint);
            count += term.count();
        }
        return Math.max(Math.sqrt(variance / count) / 8, reach / (1 << 18));
    }

    /** Returns by what factor the step should shrink. Bounds that are far apart say too little to go by. */
    private static double wantedRefinement(Interval known, double aim) {
        double width = relativeWidth(known);
        return width < 0.25 ? Math.max(1.5, Math.sqrt(width / aim)) : 8;
    }

    private static double affordableRefinement(LatticePass pass) {
        return Math.min(
                MOST_MULTIPLICATIONS / (pass.multiplications() + 1), 0.8 * LatticePass.MOST_POINTS / pass.widest());
    }

    private BigInteger highestSum() {
        return terms.stream()
                .map(term -> term.highest().multiply(BigInteger.valueOf(term.count())))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    private BigInteger wholeStep(double step) {
        return new BigDecimal(largestPoint)
                .multiply(new BigDecimal(step))
                .toBigInteger()
                .max(BigInteger.ONE);
    }

    private LatticePass passWith(BigInteger wholeStep) {
        return new LatticePass(
                terms.stream().map(term -> SpreadTerm.of(term, wholeStep)).toList());
    }

    private double inSteps(BigFraction welfare, BigInteger wholeStep) {
        return welfare.divide(unit.multiply(wholeStep)).doubleValue();
    }

    /** Turns bounds in steps into an interval of welfare whose ends are short decimals. */
    private Interval bounds(double lower, double upper, BigInteger wholeStep) {
        BigFraction step = unit.multiply(wholeStep);
        return new Interval(BigFraction.from(lower), BigFraction.from(upper))
                .times(step)
                .outward(DIGITS);
    }

    private static double relativeWidth(Interval interval) {
        return interval.lower().signum() == 0
                ? Double.POSITIVE_INFINITY
                : interval.upper()
                        .subtract(interval.lower())
                        .divide(interval.lower())
                        .doubleValue();
    }

    private static boolean areApart(Interval one, Interval other) {
        return one.upper().subtract(other.lower()).signum() < 0
                || other.upper().subtract(one.lower()).signum() < 0;
    }

    /** Both hold the value, which is not negative, so they overlap. */
    private static Interval common(Interval one, Interval other) {
        return new Interval(
                Collections.max(List.of(one.lower(), other.lower())),
                Collections.min(List.of(one.upper(), other.upper())));
    }
}
