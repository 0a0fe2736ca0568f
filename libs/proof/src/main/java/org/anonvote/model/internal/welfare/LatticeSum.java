package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.anonvote.model.internal.Vectors;

/**
 * The sum of many terms whose points lie on one short lattice. It is a product F of powers of polynomials P, and
 * {@code F' = sum of n * P' * (F / P)} gives its coefficients in one pass, where adding term by term takes one each.
 */
final class LatticeSum {
    /** Fewer terms are added as quickly one by one. */
    private static final int LEAST_TERMS = 8;

    private final List<IndependentSum.Term> runs;
    private final List<Integer> counts;
    private final BigInteger step;
    private final BigInteger range;

    private LatticeSum(List<IndependentSum.Term> runs, List<Integer> counts, BigInteger step, BigInteger range) {
        this.runs = List.copyOf(runs);
        this.counts = List.copyOf(counts);
        this.step = step.max(BigInteger.ONE);
        this.range = range;
    }

    /**
     * The sum of as many leading terms as saves the most steps, which may be none.
     *
     * @param sizes bounds on the number of different sums of the first 0, 1, 2, ... terms
     */
    static LatticeSum ofLeading(List<IndependentSum.Term> terms, double[] sizes) {
        List<IndependentSum.Term> runs = new ArrayList<>();
        List<Integer> counts = new ArrayList<>();
        BigInteger step = BigInteger.ZERO;
        BigInteger range = BigInteger.ZERO;
        LatticeSum best = new LatticeSum(runs, counts, step, range);
        double oneByOne = 0;
        double saved = 0;
        for (int from = 0, to = 0; from < terms.size() && terms.size() >= LEAST_TERMS; from = to) {
            BigInteger[] points = terms.get(from).points();
            for (; to < terms.size() && terms.get(to).equals(terms.get(from)); to++) {
                oneByOne += points.length * sizes[to];
            }
            runs.add(terms.get(from));
            counts.add(to - from);
            step = Arrays.stream(points).map(point -> point.subtract(points[0])).reduce(step, BigInteger::gcd);
            range = range.add(points[points.length - 1].subtract(points[0]).multiply(BigInteger.valueOf(to - from)));
            LatticeSum sum = new LatticeSum(runs, counts, step, range);
            // A lattice that is mostly empty would take more memory than is foreseen.
            if (sum.size() <= 4 * sizes[to] && oneByOne - sum.steps() > saved) {
                saved = oneByOne - sum.steps();
                best = sum;
            }
        }
        return best;
    }

    /** How many terms it took. */
    int terms() {
        return counts.stream().mapToInt(Integer::intValue).sum();
    }

    /** About how many multiplications {@link #sum} takes. */
    double steps() {
        return 3 * size() * runs.stream().mapToInt(term -> term.points().length).sum();
    }

    IndependentSum.Term sum() {
        BigInteger[] product = new BigInteger[(int) size()];
        BigInteger[][] quotients = new BigInteger[runs.size()][product.length];
        int[][] powers = runs.stream().map(this::powers).toArray(int[][]::new);
        BigInteger lowest = BigInteger.ZERO;
        product[0] = BigInteger.ONE;
        for (int r = 0; r < runs.size(); r++) {
            lowest = lowest.add(runs.get(r).points()[0].multiply(BigInteger.valueOf(counts.get(r))));
            product[0] = product[0].multiply(runs.get(r).weights()[0].pow(counts.get(r)));
        }
        for (int i = 0; i < product.length; i++) {
            BigInteger derivative = BigInteger.ZERO;
            BigInteger[] known = Vectors.zeros(runs.size());
            for (int r = 0; r < known.length; r++) {
                for (int k = 1; k < powers[r].length && powers[r][k] <= i; k++) {
                    BigInteger part =
                            quotients[r][i - powers[r][k]].multiply(runs.get(r).weights()[k]);
                    known[r] = known[r].add(part);
                    derivative = derivative.add(part.multiply(BigInteger.valueOf((long) counts.get(r) * powers[r][k])));
                }
            }
            product[i] = i == 0 ? product[0] : derivative.divide(BigInteger.valueOf(i));
            for (int r = 0; r < known.length; r++) {
                quotients[r][i] =
                        product[i].subtract(known[r]).divide(runs.get(r).weights()[0]);
                // No later step looks further back than the term's highest power.
                int stale = i - powers[r][powers[r].length - 1];
                if (stale >= 0) {
                    quotients[r][stale] = BigInteger.ZERO;
                }
            }
        }
        BigInteger start = lowest;
        return IndependentSum.Term.of(
                product.length, i -> start.add(step.multiply(BigInteger.valueOf(i))), i -> product[i]);
    }

    private double size() {
        return range.divide(step).doubleValue() + 1;
    }

    private int[] powers(IndependentSum.Term term) {
        return Arrays.stream(term.points())
                .mapToInt(point -> point.subtract(term.points()[0]).divide(step).intValueExact())
                .toArray();
    }
}
