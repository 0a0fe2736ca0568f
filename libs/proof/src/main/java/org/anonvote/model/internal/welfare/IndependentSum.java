package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.anonvote.model.internal.IntegerEnvironment;

/**
 * The expected positive part of a sum of independent terms, one for each agent. The sums of two halves of the agents
 * are listed apart, with equal sums merged, and then met in the middle: 2^(n/2) steps where all agents differ.
 */
final class IndependentSum {
    /** One type's term for each agent. */
    private final List<Distribution> terms = new ArrayList<>();

    private final int cut;
    private final double steps;
    private final double widest;

    /** Strictly rising points, each with a positive weight. */
    record Distribution(BigInteger[] points, BigInteger[] weights) {
        private int size() {
            return points.length;
        }
    }

    /**
     * @param distinct for a number of agents, a bound on how many different sums they can have
     */
    IndependentSum(IntegerEnvironment environment, IntFunction<Distribution> termOfType, IntToDoubleFunction distinct) {
        for (int t = 0; t < environment.types(); t++) {
            terms.addAll(Collections.nCopies(environment.count(t), termOfType.apply(t)));
        }
        double[] front = sizes(terms, distinct);
        double[] back = sizes(reversed(terms), distinct);
        int n = terms.size();
        int best = 1;
        for (int i = 2; i < n; i++) {
            best = Math.max(front[i], back[n - i]) < Math.max(front[best], back[n - best]) ? i : best;
        }
        cut = best;
        widest = front[cut] + back[n - cut];
        double sum = widest;
        for (int i = 0; i < n; i++) {
            sum += terms.get(i).size() * (i < cut ? front[i] : back[n - 1 - i]);
        }
        steps = sum;
    }

    /** About how many multiplications {@link #positivePart} takes, at most. */
    double steps() {
        return steps;
    }

    /** How many partial sums it holds, at most. */
    double widest() {
        return widest;
    }

    /** The sum over all outcomes of weight times max(0, total). */
    BigInteger positivePart() {
        List<List<Distribution>> halves = List.of(terms.subList(0, cut), reversed(terms.subList(cut, terms.size())));
        Stream<List<Distribution>> work = steps > 1e4 ? halves.parallelStream() : halves.stream();
        List<Distribution> sums = work.map(IndependentSum::sumOf).toList();
        Distribution left = sums.get(0);
        Distribution right = sums.get(1);
        BigInteger total = BigInteger.ZERO;
        BigInteger weightAbove = BigInteger.ZERO;
        BigInteger momentAbove = BigInteger.ZERO;
        int j = right.size() - 1;
        for (int i = 0; i < left.size(); i++) {
            for (; j >= 0 && left.points[i].add(right.points[j]).signum() > 0; j--) {
                weightAbove = weightAbove.add(right.weights[j]);
                momentAbove = momentAbove.add(right.weights[j].multiply(right.points[j]));
            }
            total = total.add(left.weights[i].multiply(
                    left.points[i].multiply(weightAbove).add(momentAbove)));
        }
        return total;
    }

    /** Bounds on the number of different sums of the first 0, 1, 2, ... terms. */
    private static double[] sizes(List<Distribution> terms, IntToDoubleFunction distinct) {
        double[] sizes = new double[terms.size() + 1];
        sizes[0] = 1;
        double multisets = 1;
        double range = 0;
        int alike = 0;
        for (int i = 0; i < terms.size(); i++) {
            Distribution term = terms.get(i);
            alike = i > 0 && Arrays.equals(term.points, terms.get(i - 1).points) ? alike + 1 : 1;
            multisets *= (alike + term.size() - 1.0) / alike;
            range += term.points[term.size() - 1].subtract(term.points[0]).doubleValue();
            sizes[i + 1] = Math.min(Math.min(multisets, range + 1), distinct.applyAsDouble(i + 1));
        }
        return sizes;
    }

    private static List<Distribution> reversed(List<Distribution> terms) {
        List<Distribution> reversed = new ArrayList<>(terms);
        Collections.reverse(reversed);
        return reversed;
    }

    private static Distribution sumOf(List<Distribution> terms) {
        Distribution sum = terms.get(0);
        for (Distribution term : terms.subList(1, terms.size())) {
            Distribution next = new Distribution(new BigInteger[0], new BigInteger[0]);
            for (int k = 0; k < term.size(); k++) {
                next = merged(next, sum, term.points[k], term.weights[k]);
            }
            sum = next;
        }
        return sum;
    }

    /** {@code base} together with {@code added}, shifted and weighted. */
    private static Distribution merged(Distribution base, Distribution added, BigInteger shift, BigInteger weight) {
        BigInteger[] points = new BigInteger[base.size() + added.size()];
        BigInteger[] weights = new BigInteger[points.length];
        int size = 0;
        int i = 0;
        for (int j = 0; j < added.size(); j++) {
            BigInteger point = added.points[j].add(shift);
            for (; i < base.size() && base.points[i].compareTo(point) < 0; i++) {
                points[size] = base.points[i];
                weights[size++] = base.weights[i];
            }
            BigInteger mass = added.weights[j].multiply(weight);
            points[size] = point;
            weights[size++] = i < base.size() && base.points[i].equals(point) ? mass.add(base.weights[i++]) : mass;
        }
        // The shifts rise, so the last point added is past all of the base.
        return new Distribution(Arrays.copyOf(points, size), Arrays.copyOf(weights, size));
    }
}
