package org.anonvote.model.internal.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What is known of the sum R of the terms that a convolution has not added yet: its range, its mean, and how far it can
 * carry a partial sum past 0. All lengths are in steps of the lattice.
 *
 * <p>The last is Chernoff's bound. For every {@code theta > 0} and every y, {@code max(y, 0) <= exp(theta y) / (e
 * theta)}, so {@code E[max(x + R, 0)] <= exp(theta x) E[exp(theta R)] / (e theta)}. Spreading a term only raises the
 * right-hand side, so the spread terms serve for the true ones.
 */
final class RemainingTerms {
    /** This share of the size of an exponent's parts covers their rounding, for sums of up to 100,000 kinds of term. */
    private static final double EXPONENT_ERROR = 1e-10;

    /** The logarithm of a probability is no larger in size than this. */
    private static final double LARGEST_LOG = 750;

    private final List<SpreadTerm> terms;

    /** The values of theta that are tried. Each is the one before it over the square root of 2. */
    private final double[] thetas;

    private final double[] logThetas;

    /** Entry g describes one term of kind g. */
    private final SumFacts[] single;

    /** Entry g describes all the terms of the kinds from g on. It is summed from the end, so that nothing cancels. */
    private final SumFacts[] suffixes;

    private SumFacts present;

    /**
     * Facts about a sum of independent terms, each of which adds up over the terms.
     *
     * @param upward {@code ln E[exp(theta R)]} for each theta
     * @param downward the same for -R
     */
    private record SumFacts(
            long lowest,
            long highest,
            double mean,
            double meanSize,
            double reach,
            double terms,
            double[] upward,
            double[] downward) {
        SumFacts plus(int count, SumFacts each) {
            double[] up = new double[upward.length];
            double[] down = new double[upward.length];
            Arrays.setAll(up, i -> upward[i] + count * each.upward[i]);
            Arrays.setAll(down, i -> downward[i] + count * each.downward[i]);
            return new SumFacts(
                    lowest + count * each.lowest,
                    highest + count * each.highest,
                    mean + count * each.mean,
                    meanSize + count * each.meanSize,
                    reach + count * each.reach,
                    terms + count,
                    up,
                    down);
        }
    }

    /** At first all the terms remain. */
    RemainingTerms(List<SpreadTerm> terms) {
        this.terms = terms;
        double reach =
                terms.stream().mapToDouble(term -> term.count() * term.reach()).sum();
        thetas = DoubleStream.iterate(4, theta -> theta * (reach + 1) > 0.5, theta -> theta / Math.sqrt(2))
                .toArray();
        logThetas = Arrays.stream(thetas).map(StrictMath::log).toArray();
        single = terms.stream().map(this::facts).toArray(SumFacts[]::new);
        suffixes = new SumFacts[terms.size() + 1];
        suffixes[terms.size()] = new SumFacts(0, 0, 0, 0, 0, 0, new double[thetas.length], new double[thetas.length]);
        for (int kind = terms.size() - 1; kind >= 0; kind--) {
            suffixes[kind] = suffixes[kind + 1].plus(terms.get(kind).count(), single[kind]);
        }
        present = suffixes[0];
    }

    /** Notes that the terms of all earlier kinds have been added, and so many of this kind. */
    void after(int kind, int added) {
        present = suffixes[kind + 1].plus(terms.get(kind).count() - added, single[kind]);
    }

    long lowest() {
        return present.lowest();
    }

    long highest() {
        return present.highest();
    }

    double mean() {
        return present.mean();
    }

    /** Returns the sum of the terms' mean distances from 0, against which the rounding of {@link #mean} is measured. */
    double meanSize() {
        return present.meanSize();
    }

    /** Returns an upper bound on {@code E[max(x + R, 0)]}, which is what giving up at the partial sum x forgoes. */
    double mostAboveZero(long x) {
        return chernoff(x, present.upward());
    }

    /** Returns an upper bound on {@code E[max(-x - R, 0)]}, which is what reforming at the partial sum x risks. */
    double mostBelowZero(long x) {
        return chernoff(-x, present.downward());
    }

    private double chernoff(long x, double[] logMoments) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < thetas.length; i++) {
            double size = thetas[i] * (Math.abs(x) + present.reach()) + LARGEST_LOG * (present.terms() + 1);
            least = Math.min(least, thetas[i] * x + logMoments[i] - logThetas[i] - 1 + EXPONENT_ERROR * size);
        }
        return StrictMath.exp(least) + Double.MIN_NORMAL;
    }

    private SumFacts facts(SpreadTerm term) {
        return new SumFacts(
                term.lowest(),
                term.highest(),
                term.mean(),
                term.meanSize(),
                term.reach(),
                1,
                Arrays.stream(thetas).map(term::logMoment).toArray(),
                Arrays.stream(thetas).map(theta -> term.logMoment(-theta)).toArray());
    }
}
