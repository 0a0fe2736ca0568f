package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.anonvote.model.Deadline;
import org.anonvote.model.Fractions;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.lattice.PositivePart;
import org.anonvote.model.internal.lattice.RandomTerm;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Exact expectations of a sum of independent random terms, one for each agent, such as the expected positive part. A
 * term takes each of its <em>points</em> with an integer <em>weight</em>, the numerator of a probability, so every
 * result is a numerator over the environment's outcomes.
 *
 * <p>The method is to meet in the middle. The distributions of two halves of the agents are listed apart, with equal
 * sums merged. Both lists are sorted, so one sweep up one and down the other finds the pairs whose total is positive.
 * That takes about 2^(n/2) steps where all agents differ and each has two points.
 */
final class IndependentSum {
    private static final double STEPS_WORTH_A_THREAD = 1e4;

    /** There is one term for each agent, in the order of the types. */
    private final List<Term> terms = new ArrayList<>();

    private final IntegerEnvironment environment;

    /** The agents before this index form the first half. */
    private final int cut;

    private final List<Half> halves;
    private final double steps;
    private final double widest;

    /** The distribution of one term, or of a sum of terms. Its points rise strictly, and each has a positive weight. */
    record Term(BigInteger[] points, BigInteger[] weights) {
        /** Builds a term from points that rise, leaving out those whose weight is 0. */
        static Term of(int size, IntFunction<BigInteger> point, IntFunction<BigInteger> weight) {
            BigInteger[] points = new BigInteger[size];
            BigInteger[] weights = new BigInteger[size];
            int kept = 0;
            for (int i = 0; i < size; i++) {
                points[kept] = point.apply(i);
                weights[kept] = weight.apply(i);
                kept += weights[kept].signum();
            }
            return new Term(Arrays.copyOf(points, kept), Arrays.copyOf(weights, kept));
        }

        int size() {
            return points.length;
        }
    }

    /**
     * Half of the agents' terms.
     *
     * @param terms the terms, in the order in which they are added
     * @param sizes bounds on the number of different sums of the first 0, 1, 2, ... terms
     * @param lattice sums the leading terms at once, and the rest are added one by one
     */
    private record Half(List<Term> terms, double[] sizes, LatticeSum lattice) {
        Half(List<Term> terms, double[] sizes) {
            this(terms, sizes, LatticeSum.ofLeading(terms, sizes));
        }

        double steps() {
            double steps = lattice.steps();
            for (int i = lattice.terms(); i < terms.size(); i++) {
                steps += terms.get(i).size() * sizes[i];
            }
            return steps;
        }

        Term sum(Deadline deadline) {
            Term sum = lattice.terms() == 0 ? terms.get(0) : lattice.sum(deadline);
            for (Term term : terms.subList(Math.max(1, lattice.terms()), terms.size())) {
                sum = convolved(sum, term, deadline);
            }
            return sum;
        }
    }

    /**
     * Only plans the work. It cuts the agents where the larger half has the fewest different sums.
     *
     * @param distinct for a number of agents, a bound on how many different sums they can have
     */
    IndependentSum(IntegerEnvironment environment, IntFunction<Term> termOfType, IntToDoubleFunction distinct) {
        this.environment = environment;
        for (int t = 0; t < environment.types(); t++) {
            terms.addAll(Collections.nCopies(environment.count(t), termOfType.apply(t)));
        }
        double[] front = sizeBounds(terms, distinct);
        double[] back = sizeBounds(reversed(terms), distinct);
        int n = terms.size();
        int best = 1;
        for (int i = 2; i < n; i++) {
            best = Math.max(front[i], back[n - i]) < Math.max(front[best], back[n - best]) ? i : best;
        }
        cut = best;
        widest = front[cut] + back[n - cut];
        halves = List.of(new Half(terms.subList(0, cut), front), new Half(reversed(terms.subList(cut, n)), back));
        steps = widest + halves.get(0).steps() + halves.get(1).steps();
    }

    /** Returns about how many multiplications {@link #positivePart} takes, at most. */
    double steps() {
        return steps;
    }

    /** Returns the most different sums that the two halves can have together. */
    double widest() {
        return widest;
    }

    /** Returns the sum over all outcomes of their weight times {@code max(0, total)}. */
    BigInteger positivePart(Deadline deadline) {
        List<Term> sums = sumsOfHalves(deadline);
        Term left = sums.get(0);
        Term right = sums.get(1);
        BigInteger total = BigInteger.ZERO;
        BigInteger weightAbove = BigInteger.ZERO;
        BigInteger momentAbove = BigInteger.ZERO;
        int j = right.size() - 1;
        // As the left point x rises, more right points y make the total positive. Over those, the sum of weight times
        // (x + y) is x * weightAbove + momentAbove.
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

    /**
     * Returns, for one agent of each type, the sum over all outcomes of their weight times the agent's own term times
     * {@code 1 + sign(total)}. That is twice what the agent adds to welfare if a positive total reforms and a total of
     * zero tosses a coin.
     */
    BigInteger[] shares(Deadline deadline) {
        List<Term> sums = sumsOfHalves(deadline);
        List<BigInteger[]> passing = List.of(passing(sums.get(0), sums.get(1)), passing(sums.get(1), sums.get(0)));
        BigInteger[] shares = new BigInteger[environment.types()];
        for (int t = 0, agent = 0; t < shares.length; agent += environment.count(t++)) {
            StoppedException.throwIfPassed(deadline);
            int half = agent < cut ? 0 : 1;
            shares[t] = share(terms.get(agent), sums.get(half), passing.get(half));
        }
        return shares;
    }

    /** Returns the distribution of the sum of two independent terms. It is quickest if the second has few points. */
    static Term convolved(Term sum, Term term, Deadline deadline) {
        Term next = new Term(new BigInteger[0], new BigInteger[0]);
        for (int k = 0; k < term.size(); k++) {
            StoppedException.throwIfPassed(deadline);
            next = merged(next, sum, term.points[k], term.weights[k]);
        }
        return next;
    }

    /** Returns the same sum as one that can be bracketed, where 1 among the points is worth {@code unit}. */
    PositivePart onLattices(BigFraction unit) {
        List<RandomTerm> byType = new ArrayList<>();
        for (int t = 0, agent = 0; t < environment.types(); agent += environment.count(t++)) {
            Term term = terms.get(agent);
            byType.add(new RandomTerm(term.points, term.weights, environment.count(t)));
        }
        return new PositivePart(byType, unit);
    }

    private List<Term> sumsOfHalves(Deadline deadline) {
        return (steps > STEPS_WORTH_A_THREAD ? halves.parallelStream() : halves.stream())
                .map(half -> half.sum(deadline))
                .toList();
    }

    /**
     * Returns, for each point of one half, twice the weight with which the reform then passes. That is the sum of the
     * other half's weights, each times {@code 1 + sign(total)}.
     */
    static BigInteger[] passing(Term half, Term other) {
        BigInteger[] passing = new BigInteger[half.size()];
        BigInteger above = BigInteger.ZERO;
        int j = other.size() - 1;
        for (int i = 0; i < passing.length; i++) {
            BigInteger needed = half.points[i].negate();
            for (; j >= 0 && other.points[j].compareTo(needed) > 0; j--) {
                above = above.add(other.weights[j].shiftLeft(1));
            }
            passing[i] = j >= 0 && other.points[j].equals(needed) ? above.add(other.weights[j]) : above;
        }
        return passing;
    }

    /**
     * Returns one agent's entry of {@link #shares}, which needs the joint distribution of its term and its half's sum.
     *
     * <p>The half is the convolution of that term with the sum of the other agents in it, so long division recovers the
     * latter. The lowest point with any weight left must come from the term's lowest point, which gives one point of
     * the others and its weight. All that this point contributes is then taken off, and is credited to the term's
     * points.
     */
    private static BigInteger share(Term term, Term half, BigInteger[] passing) {
        BigInteger[] rest = half.weights.clone();
        BigInteger[] chances = Vectors.zeros(term.size());
        int[] at = new int[term.size()];
        for (int i = 0; i < rest.length; i++) {
            if (rest[i].signum() != 0) {
                BigInteger weight = Fractions.quotient(rest[i], term.weights[0]);
                BigInteger others = half.points[i].subtract(term.points[0]);
                for (int k = 0; k < term.size(); k++) {
                    BigInteger point = others.add(term.points[k]);
                    while (!half.points[at[k]].equals(point)) {
                        at[k]++;
                    }
                    BigInteger mass = weight.multiply(term.weights[k]);
                    rest[at[k]] = rest[at[k]].subtract(mass);
                    chances[k] = chances[k].add(mass.multiply(passing[at[k]]));
                }
            }
        }
        return Vectors.dot(term.points, chances);
    }

    /**
     * Bounds the number of different sums of the first 0, 1, 2, ... terms. Each bound is the least of three: the ways
     * to choose a multiset of points for each run of terms with equal points, the whole numbers in the sum's range, and
     * the caller's own bound.
     */
    private static double[] sizeBounds(List<Term> terms, IntToDoubleFunction distinct) {
        double[] sizes = new double[terms.size() + 1];
        sizes[0] = 1;
        double multisets = 1;
        double range = 0;
        int alike = 0;
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            alike = i > 0 && Arrays.equals(term.points, terms.get(i - 1).points) ? alike + 1 : 1;
            multisets *= (alike + term.size() - 1.0) / alike;
            range += term.points[term.size() - 1].subtract(term.points[0]).doubleValue();
            sizes[i + 1] = Math.min(Math.min(multisets, range + 1), distinct.applyAsDouble(i + 1));
        }
        return sizes;
    }

    private static List<Term> reversed(List<Term> terms) {
        List<Term> reversed = new ArrayList<>(terms);
        Collections.reverse(reversed);
        return reversed;
    }

    /**
     * Merges {@code base} with a copy of {@code added} that has {@code shift} added to its points, and its weights
     * multiplied by {@code weight}. Doing so for each point of a term convolves {@code added} with that term.
     */
    private static Term merged(Term base, Term added, BigInteger shift, BigInteger weight) {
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
        // The caller's shifts rise, so the last point added is past all of the base, and none of the base is left over.
        return new Term(Arrays.copyOf(points, size), Arrays.copyOf(weights, size));
    }

    /**
     * The time and memory of this sum, for numbers of so many bits.
     *
     * @param meetings how often the two halves are combined
     */
    Work work(double bits, int meetings) {
        // The two halves each have half of the bits, and meet in full multiplications.
        return new Work(
                steps() * 2 * Work.step(bits / 2) + meetings * widest() * Work.step(bits * bits / 256),
                widest() * 2 * (140 + bits / 8));
    }
}
