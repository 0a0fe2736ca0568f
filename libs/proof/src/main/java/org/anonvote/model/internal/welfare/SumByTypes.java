package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.anonvote.model.Deadline;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.tally.TallySpace;

/**
 * Computes what {@link IndependentSum#shares} does, but adds all the agents of a type at once. That is far quicker where
 * there are several types and their sums seldom coincide, as with mean stakes from a survey.
 *
 * <p>The types are dealt into two halves that have about as many sums. Each half is built in layers, one for each type,
 * and a layer remembers which sum every pair of an earlier sum and a total of its type leads to. The halves meet as they
 * do in {@link IndependentSum}. A pass back through the layers then credits each type with its total, at two
 * multiplications for each pair. The last layer has most of the pairs, so all types together cost little more than one.
 */
final class SumByTypes {
    private static final int GRAIN = 1 << 14;

    private final IntegerEnvironment environment;
    private final IntFunction<IndependentSum.Term> termOfType;

    /** The types of each half, with those that have the most totals last. */
    private final List<List<Integer>> halves = List.of(new ArrayList<>(), new ArrayList<>());

    /** A bound on each half's number of sums. */
    private final double[] widths = {1, 1};

    /**
     * One type added to the sums before it.
     *
     * @param totals the distribution of the total of the type's agents
     * @param targets at {@code j * before.size() + i}, the index in {@code after} of sum i plus total j
     */
    private record TypeLayer(
            int type,
            IndependentSum.Term before,
            IndependentSum.Term totals,
            int[] targets,
            IndependentSum.Term after) {}

    /** Only plans the work. Each type in turn, from the one with the most totals, joins the narrower half. */
    SumByTypes(IntegerEnvironment environment, IntFunction<IndependentSum.Term> termOfType) {
        this.environment = environment;
        this.termOfType = termOfType;
        double[] totals = IntStream.range(0, environment.types())
                .mapToDouble(this::mostTotals)
                .toArray();
        List<Integer> byTotals = IntStream.range(0, totals.length)
                .boxed()
                .sorted(Comparator.comparingDouble(t -> -totals[t]))
                .toList();
        for (int t : byTotals) {
            int half = widths[0] <= widths[1] ? 0 : 1;
            halves.get(half).add(0, t);
            widths[half] *= totals[t];
        }
    }

    /** The time and memory of {@link #shares}, for weights of so many bits. */
    Work work(double bits) {
        double withinTypes = IntStream.range(0, environment.types())
                .mapToDouble(t -> mostTotals(t) * environment.count(t))
                .sum();
        double pairs = widths[0] + widths[1];
        return new Work(
                withinTypes * 2 * Work.step(bits / 2) + pairs * (400e-9 + 3 * Work.step(bits * bits / 256)),
                pairs * 2 * (140 + bits / 8));
    }

    BigInteger[] shares(Deadline deadline) {
        List<List<TypeLayer>> built =
                halves.parallelStream().map(types -> layers(types, deadline)).toList();
        BigInteger[] shares = new BigInteger[environment.types()];
        IntStream.range(0, 2).parallel().forEach(half -> {
            List<TypeLayer> layers = built.get(half);
            BigInteger[] passing = IndependentSum.passing(sums(layers), sums(built.get(1 - half)));
            for (int layer = layers.size() - 1; layer >= 0; layer--) {
                passing = credit(layers.get(layer), passing, shares, deadline);
            }
        });
        return shares;
    }

    private double mostTotals(int t) {
        return TallySpace.count(environment.count(t), termOfType.apply(t).size());
    }

    /** Returns the distribution of the sum over these layers, which is surely 0 if there are none. */
    private static IndependentSum.Term sums(List<TypeLayer> layers) {
        return layers.isEmpty()
                ? IndependentSum.Term.of(1, i -> BigInteger.ZERO, i -> BigInteger.ONE)
                : layers.get(layers.size() - 1).after();
    }

    private List<TypeLayer> layers(List<Integer> types, Deadline deadline) {
        List<TypeLayer> layers = new ArrayList<>();
        for (int t : types) {
            IndependentSum.Term one = termOfType.apply(t);
            IndependentSum.Term totals = one;
            for (int agent = 1; agent < environment.count(t); agent++) {
                totals = IndependentSum.convolved(totals, one, deadline);
            }
            layers.add(layer(t, sums(layers), totals, deadline));
        }
        return layers;
    }

    private static TypeLayer layer(
            int type, IndependentSum.Term before, IndependentSum.Term totals, Deadline deadline) {
        int run = before.size();
        BigInteger[] ofPairs = new BigInteger[Math.multiplyExact(run, totals.size())];
        Chunks.forEach(0, ofPairs.length, GRAIN, deadline, (from, to) -> {
            for (int pair = from; pair < to; pair++) {
                ofPairs[pair] = before.points()[pair % run].add(totals.points()[pair / run]);
            }
        });
        int[] targets = new int[ofPairs.length];
        BigInteger[] points = new BigInteger[ofPairs.length];
        BigInteger[] weights = new BigInteger[ofPairs.length];
        int size = 0;
        for (int pair : risingOrder(ofPairs, run, deadline)) {
            if (pair % GRAIN == 0) {
                StoppedException.throwIfPassed(deadline);
            }
            BigInteger weight = before.weights()[pair % run].multiply(totals.weights()[pair / run]);
            if (size > 0 && points[size - 1].equals(ofPairs[pair])) {
                weights[size - 1] = weights[size - 1].add(weight);
            } else {
                points[size] = ofPairs[pair];
                weights[size++] = weight;
            }
            targets[pair] = size - 1;
        }
        return new TypeLayer(
                type,
                before,
                totals,
                targets,
                new IndependentSum.Term(Arrays.copyOf(points, size), Arrays.copyOf(weights, size)));
    }

    /** Returns the indexes of the numbers in rising order, by merging their runs of this length, each of which rises. */
    private static int[] risingOrder(BigInteger[] numbers, int run, Deadline deadline) {
        int[] order = IntStream.range(0, numbers.length).toArray();
        for (long length = run; length < numbers.length; length *= 2) {
            StoppedException.throwIfPassed(deadline);
            int[] merged = new int[order.length];
            for (long start = 0; start < order.length; start += 2 * length) {
                int middle = (int) Math.min(order.length, start + length);
                int end = (int) Math.min(order.length, start + 2 * length);
                int left = (int) start;
                int right = middle;
                for (int next = left; next < end; next++) {
                    boolean takesLeft = right == end
                            || (left < middle && numbers[order[left]].compareTo(numbers[order[right]]) <= 0);
                    merged[next] = takesLeft ? order[left++] : order[right++];
                }
            }
            order = merged;
        }
        return order;
    }

    /**
     * Writes the share of one agent of the layer's type. Its agents are alike, so that is the share of their total over
     * their number.
     *
     * @param passing for each sum after the layer, twice the weight with which all later agents then pass the reform
     * @return the same for each sum before the layer
     */
    private BigInteger[] credit(TypeLayer layer, BigInteger[] passing, BigInteger[] shares, Deadline deadline) {
        IndependentSum.Term totals = layer.totals();
        int run = layer.before().size();
        BigInteger[] moments = new BigInteger[totals.size()];
        Arrays.setAll(moments, j -> totals.weights()[j].multiply(totals.points()[j]));
        BigInteger[] earlier = new BigInteger[run];
        List<BigInteger> parts = Chunks.map(0, run, 1 + GRAIN / totals.size(), deadline, (from, to) -> {
            BigInteger[] byTotal = Vectors.zeros(totals.size());
            for (int i = from; i < to; i++) {
                BigInteger sum = BigInteger.ZERO;
                for (int j = 0; j < byTotal.length; j++) {
                    BigInteger later = passing[layer.targets()[j * run + i]];
                    sum = sum.add(totals.weights()[j].multiply(later));
                    byTotal[j] = byTotal[j].add(layer.before().weights()[i].multiply(later));
                }
                earlier[i] = sum;
            }
            return Vectors.dot(moments, byTotal);
        });
        shares[layer.type()] = parts.stream()
                .reduce(BigInteger.ZERO, BigInteger::add)
                .divide(BigInteger.valueOf(environment.count(layer.type())));
        return earlier;
    }
}
