package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.Vectors;

/**
 * The distribution of a sum of many independent terms whose points lie on one <em>lattice</em>, which is a short row of
 * evenly spaced numbers. It is found in one pass over the lattice, where adding the terms one by one takes a pass for
 * each.
 *
 * <p>Write a term as a polynomial P, in which the coefficient of {@code x^k} is the weight of the point k spacings
 * above its lowest. A <em>run</em> r is {@code n_r} equal terms. The sum's polynomial F is the product of all
 * {@code P_r^n_r}. With the <em>cofactors</em> {@code G_r = F / P_r}, comparing coefficients in
 * {@code F' = sum over r of n_r * P_r' * G_r} and in {@code F = P_r * G_r} gives
 *
 * <pre>
 *   (1)  i * F[i]        = sum over r and k above 0 of n_r * k * P_r[k] * G_r[i - k]
 *   (2)  P_r[0] * G_r[i] = F[i] - sum over k above 0 of P_r[k] * G_r[i - k]
 * </pre>
 *
 * <p>So each coefficient follows from earlier ones, and all divisions are exact.
 */
final class LatticeSum {
    /** Fewer terms are added as quickly one by one. */
    private static final int LEAST_TERMS = 8;

    /** Each run has its term here, and its length at the same index of {@link #counts}. */
    private final List<IndependentSum.Term> runs;

    private final List<Integer> counts;

    /** The distance between neighbouring points of the lattice. */
    private final BigInteger spacing;

    /** The distance from the lowest sum to the highest. */
    private final BigInteger range;

    private LatticeSum(List<IndependentSum.Term> runs, List<Integer> counts, BigInteger spacing, BigInteger range) {
        this.runs = List.copyOf(runs);
        this.counts = List.copyOf(counts);
        this.spacing = spacing.max(BigInteger.ONE);
        this.range = range;
    }

    /**
     * Plans the sum of as many leading runs as saves the most steps over adding their terms one by one. That may be
     * none.
     *
     * @param sizes bounds on the number of different sums of the first 0, 1, 2, ... terms
     */
    static LatticeSum ofLeading(List<IndependentSum.Term> terms, double[] sizes) {
        List<IndependentSum.Term> runs = new ArrayList<>();
        List<Integer> counts = new ArrayList<>();
        BigInteger spacing = BigInteger.ZERO;
        BigInteger range = BigInteger.ZERO;
        LatticeSum best = new LatticeSum(runs, counts, spacing, range);
        double oneByOne = 0;
        double saved = 0;
        for (int from = 0, to = 0; from < terms.size() && terms.size() >= LEAST_TERMS; from = to) {
            BigInteger[] points = terms.get(from).points();
            for (; to < terms.size() && terms.get(to).equals(terms.get(from)); to++) {
                oneByOne += points.length * sizes[to];
            }
            runs.add(terms.get(from));
            counts.add(to - from);
            spacing = Arrays.stream(points)
                    .map(point -> point.subtract(points[0]))
                    .reduce(spacing, BigInteger::gcd);
            range = range.add(points[points.length - 1].subtract(points[0]).multiply(BigInteger.valueOf(to - from)));
            LatticeSum sum = new LatticeSum(runs, counts, spacing, range);
            // Memory is estimated from the number of different sums, so a lattice that is mostly empty is not used.
            if (sum.size() <= 4 * sizes[to] && oneByOne - sum.steps() > saved) {
                saved = oneByOne - sum.steps();
                best = sum;
            }
        }
        return best;
    }

    /** Returns how many of the leading terms this sum covers. */
    int terms() {
        return counts.stream().mapToInt(Integer::intValue).sum();
    }

    /** Returns about how many multiplications {@link #sum} takes. */
    double steps() {
        return 3 * size() * runs.stream().mapToInt(term -> term.points().length).sum();
    }

    /** Computes the distribution by the recurrences above, with F in {@code product}. */
    IndependentSum.Term sum(Deadline deadline) {
        BigInteger[] product = new BigInteger[(int) size()];
        BigInteger[][] cofactors = new BigInteger[runs.size()][product.length];
        int[][] powers = runs.stream().map(this::powers).toArray(int[][]::new);
        BigInteger lowest = BigInteger.ZERO;
        product[0] = BigInteger.ONE;
        for (int r = 0; r < runs.size(); r++) {
            lowest = lowest.add(runs.get(r).points()[0].multiply(BigInteger.valueOf(counts.get(r))));
            product[0] = product[0].multiply(runs.get(r).weights()[0].pow(counts.get(r)));
        }
        for (int i = 0; i < product.length; i++) {
            StoppedException.throwIfPassed(deadline);
            BigInteger derivative = BigInteger.ZERO;
            BigInteger[] known = Vectors.zeros(runs.size());
            for (int r = 0; r < known.length; r++) {
                for (int k = 1; k < powers[r].length && powers[r][k] <= i; k++) {
                    BigInteger part =
                            cofactors[r][i - powers[r][k]].multiply(runs.get(r).weights()[k]);
                    known[r] = known[r].add(part);
                    derivative = derivative.add(part.multiply(BigInteger.valueOf((long) counts.get(r) * powers[r][k])));
                }
            }
            product[i] = i == 0 ? product[0] : derivative.divide(BigInteger.valueOf(i));
            for (int r = 0; r < known.length; r++) {
                cofactors[r][i] =
                        product[i].subtract(known[r]).divide(runs.get(r).weights()[0]);
                // No later step looks further back than the term's highest power, so that memory can be freed.
                int stale = i - powers[r][powers[r].length - 1];
                if (stale >= 0) {
                    cofactors[r][stale] = BigInteger.ZERO;
                }
            }
        }
        BigInteger start = lowest;
        return IndependentSum.Term.of(
                product.length, i -> start.add(spacing.multiply(BigInteger.valueOf(i))), i -> product[i]);
    }

    /** Returns the number of points of the lattice. */
    private double size() {
        return range.divide(spacing).doubleValue() + 1;
    }

    /** Returns the exponent of each of a term's points in its polynomial. */
    private int[] powers(IndependentSum.Term term) {
        return Arrays.stream(term.points())
                .mapToInt(point ->
                        point.subtract(term.points()[0]).divide(spacing).intValueExact())
                .toArray();
    }
}
