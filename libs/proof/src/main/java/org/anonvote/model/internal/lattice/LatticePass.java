package org.anonvote.model.internal.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Chunks;

/**
 * Bounds {@code E[max(S, 0)]} by one convolution on one lattice. S' is the sum of the spread terms, and all lengths are
 * in steps of the lattice.
 *
 * <p>The terms are added one at a time to a <em>window</em> of the lattice, which holds the partial sums whose outcome
 * is still open. What leaves the window at the top is settled as a reform, and what leaves at the bottom as the status
 * quo. After the last term nothing is open. That procedure is a rule, so the mean of S over its reforms is the lower
 * bound. The upper bound is the mean of S' over them, which by Jensen's inequality would be enough if every settlement
 * were right, plus a bound on what the early ones can have lost.
 */
final class LatticePass {
    /** A window may have this many points. The pass then holds four such arrays of doubles. */
    static final int MOST_POINTS = 1 << 22;

    /** The ends of the window are settled in blocks of this many points. */
    private static final int SETTLED_BLOCK = 64;

    /** Each landing is added to this many points before the next is, so that they stay in the processor's cache. */
    private static final int CACHED_BLOCK = 1024;

    private static final int GRAIN = 16 * CACHED_BLOCK;

    private final List<SpreadTerm> terms;
    private final RemainingTerms remaining;
    private final int termCount;

    /** The open partial sums are the lattice points from {@code origin + from} up to, but without, {@code origin + to}. */
    private long origin;

    private int from;
    private int to = 1;

    /** The probability of each partial sum. */
    private double[] mass = {1};

    /** For each partial sum, its probability times the mean total of the landings' remainders. */
    private double[] remainders = {0};

    private double[] spareMass = {};
    private double[] spareRemainders = {};
    private int added;

    /** The means of S' and of S - S' over what has been settled as a reform. */
    private double spreadWelfare;

    private double correction;

    /** The sum of the sizes of all that went into those two, against which their rounding is measured. */
    private double size;

    /** A bound on what settling before the last term has lost. */
    private double lost;

    private int longestSum;
    private int widest = 1;
    private double multiplications;

    LatticePass(List<SpreadTerm> terms) {
        this.terms = terms;
        remaining = new RemainingTerms(terms);
        termCount = terms.stream().mapToInt(SpreadTerm::count).sum();
    }

    /** Returns a rough upper bound, which needs no convolution. Ask before {@link #run}. */
    double roughBound() {
        return remaining.mostAboveZero(0);
    }

    /**
     * Adds all the terms. An instance is run once.
     *
     * @param mayLose about the most that settling early may add to the width of the bounds
     * @param goesOn is asked before each term, with the number of multiplications so far
     * @return whether the pass reached its end; it does not if it is told to stop, or needs too wide a window
     */
    boolean run(double mayLose, DoublePredicate goesOn) {
        for (int kind = 0; kind < terms.size(); kind++) {
            SpreadTerm term = terms.get(kind);
            for (int i = 1; i <= term.count() && from < to; i++) {
                remaining.after(kind, i);
                added++;
                if (!goesOn.test(multiplications) || !add(term)) {
                    return false;
                }
                settleBottom(mayLose / (2.0 * termCount));
                settleTop(mayLose / (2.0 * termCount));
            }
        }
        return true;
    }

    double lowerBound() {
        return Math.max(0, spreadWelfare + correction - roundingError());
    }

    double upperBound() {
        return spreadWelfare + lost + roundingError();
    }

    double multiplications() {
        return multiplications;
    }

    /** Returns the most points that the window has had. */
    int widest() {
        return widest;
    }

    /**
     * No term of a convolution is negative, so each landing adds one rounding to an entry's relative error, and each
     * term a few more for its probabilities. The totals are sums of at most one settlement for each of those. An
     * underflow loses less than the least normal double of probability, which is worth at most the sum's reach.
     */
    private double roundingError() {
        double roundings = longestSum + 64;
        double reach = termCount;
        for (SpreadTerm term : terms) {
            roundings += term.count() * (3.0 * term.landings().size() + 16);
            reach += term.count() * term.reach();
        }
        double underflows = 4 * (multiplications + roundings * widest);
        return roundings * Math.ulp(1.0) * (size + lost) + underflows * Double.MIN_NORMAL * reach;
    }

    /** Convolves the window with one term. Sums that the remaining terms cannot carry across 0 are settled at once. */
    private boolean add(SpreadTerm term) {
        long lowest = Math.max(origin + from + term.lowest(), 1 - remaining.highest());
        long highest = Math.min(origin + to - 1 + term.highest(), -remaining.lowest());
        if (highest - lowest >= MOST_POINTS) {
            return false;
        }
        int length = (int) Math.max(0, highest - lowest + 1);
        for (SpreadTerm.Landing landing : term.landings()) {
            settleAsReform(clamped(highest + 1 - landing.point() - origin, from, to), to, landing);
        }
        if (spareMass.length < length) {
            spareMass = new double[Math.min(MOST_POINTS, length + length / 4)];
            spareRemainders = new double[spareMass.length];
        }
        Chunks.forEach(0, length, GRAIN, Deadline.never(), (start, end) -> {
            for (int block = start; block < end; block += CACHED_BLOCK) {
                convolve(term, lowest, block, Math.min(end, block + CACHED_BLOCK));
            }
        });
        swapWindows();
        origin = lowest;
        from = 0;
        to = length;
        widest = Math.max(widest, length);
        multiplications += 3.0 * length * term.landings().size();
        return true;
    }

    /** Fills the spare arrays from {@code start} to {@code end}, for a window whose first point is {@code newOrigin}. */
    private void convolve(SpreadTerm term, long newOrigin, int start, int end) {
        double[] oldMass = mass;
        double[] oldRemainders = remainders;
        double[] newMass = spareMass;
        double[] newRemainders = spareRemainders;
        Arrays.fill(newMass, start, end, 0);
        Arrays.fill(newRemainders, start, end, 0);
        for (SpreadTerm.Landing landing : term.landings()) {
            long distance = origin + landing.point() - newOrigin;
            int first = clamped(from + distance, start, end);
            int last = clamped(to + distance, start, end);
            int shift = first < last ? (int) distance : 0;
            double probability = landing.probability();
            double remainder = probability * landing.remainder();
            for (int i = first; i < last; i++) {
                newMass[i] += probability * oldMass[i - shift];
                newRemainders[i] += probability * oldRemainders[i - shift] + remainder * oldMass[i - shift];
            }
        }
    }

    private void swapWindows() {
        double[] oldMass = mass;
        double[] oldRemainders = remainders;
        mass = spareMass;
        remainders = spareRemainders;
        spareMass = oldMass;
        spareRemainders = oldRemainders;
    }

    /** Gives up on the lowest partial sums, for as long as that forgoes no more than is allowed. */
    private void settleBottom(double allowed) {
        double forgone = 0;
        while (from < to) {
            int end = Math.min(to, from + SETTLED_BLOCK);
            double more = massBetween(from, end) * remaining.mostAboveZero(origin + end - 1);
            if (!(forgone + more <= allowed)) {
                break;
            }
            forgone += more;
            from = end;
        }
        lost += forgone;
    }

    /** Reforms at the highest partial sums, for as long as that risks no more than is allowed. */
    private void settleTop(double allowed) {
        double risked = 0;
        int end = to;
        while (from < to) {
            int start = Math.max(from, to - SETTLED_BLOCK);
            double more = massBetween(start, to) * remaining.mostBelowZero(origin + start);
            if (!(risked + more <= allowed)) {
                break;
            }
            risked += more;
            to = start;
        }
        lost += risked;
        settleAsReform(to, end, new SpreadTerm.Landing(0, 1, 0));
    }

    /** Counts the outcomes in which the partial sum is in this part of the window, and then lands so, as reforms. */
    private void settleAsReform(int start, int end, SpreadTerm.Landing landing) {
        double probability = 0;
        double moment = 0;
        double momentSize = 0;
        double remainder = 0;
        for (int i = start; i < end; i++) {
            double point = origin + i + landing.point();
            probability += mass[i];
            moment += mass[i] * point;
            momentSize += mass[i] * Math.abs(point);
            remainder += remainders[i];
        }
        // Each of the terms so far has had 1 added to its remainder.
        spreadWelfare += landing.probability() * (moment + probability * remaining.mean());
        correction += landing.probability() * (remainder + probability * (landing.remainder() - added));
        size += landing.probability() * (momentSize + probability * (remaining.meanSize() + 3.0 * added));
        longestSum = Math.max(longestSum, end - start);
    }

    private double massBetween(int start, int end) {
        double sum = 0;
        for (int i = start; i < end; i++) {
            sum += mass[i];
        }
        return sum;
    }

    private static int clamped(long index, int least, int most) {
        return (int) Math.max(least, Math.min(most, index));
    }
}
