package org.anonvote.model.internal.majority;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.Deadline;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.tally.TallySpace;

/**
 * Sums a majority rule's exact columns for a large committee with neutrals. A walk in long integers spends its time on
 * dividing and allocating them, and only a few sums are wanted in the end. So this walks modulo many small primes, and
 * puts the sums together by the Chinese remainder theorem.
 *
 * <p>Divide each type's weights by that of support, which leaves {@code a_t} for an opponent and {@code b_t} for a
 * neutral. Let {@code Q_t(L, z)} be the weight of the profiles of the other agents in which L do not support the reform, z
 * of them as neutrals. Each such <em>layer</em> L follows from the one before:
 *
 * <pre>
 *   known_t(z) = a_t * Q_t(L - 1, z) + b_t * Q_t(L - 1, z - 1)
 *   Q_t(L, z)  = (sum over types u of n_u * known_u(z)) / L - known_t(z)
 * </pre>
 *
 * <p>Residues are whole numbers held in doubles, which the processor handles several at a time. A prime has 25 bits and
 * no factor has more than 26, so every product and sum below is exact.
 */
final class ResidueSums {
    private static final int PRIME_BITS = 25;

    /** These are the values of an environment whose sides have been merged. */
    private static final int AGAINST = 0;

    private static final int NEUTRAL = 1;
    private static final int IN_FAVOUR = 2;

    private final IntegerEnvironment signs;
    private final int agents;

    /** For each layer, the pairs (z, sign) for which it is the last at which one more report of that sign reforms. */
    private final List<List<RowEnd>> endings = new ArrayList<>();

    /** For each layer, the fewest neutrals on which some sum depends. */
    private final int[] fewestNeutrals;

    private record RowEnd(int neutrals, int sign) {}

    private ResidueSums(IntegerEnvironment signs, Rule.Majority rule) {
        this.signs = signs;
        agents = signs.agents();
        IntStream.range(0, agents).forEach(layer -> endings.add(new ArrayList<>()));
        fewestNeutrals = new int[agents + 1];
        Arrays.fill(fewestNeutrals, Integer.MAX_VALUE);
        for (int z = 0; z < agents; z++) {
            endAt(agents - 1 - rule.needs(z), new RowEnd(z, AGAINST));
            endAt(agents - 1 - rule.needs(z + 1), new RowEnd(z, NEUTRAL));
            endAt(agents - rule.needs(z), new RowEnd(z, IN_FAVOUR));
        }
        for (int layer = agents - 1; layer >= 0; layer--) {
            fewestNeutrals[layer] = Math.max(0, Math.min(fewestNeutrals[layer], fewestNeutrals[layer + 1] - 1));
        }
    }

    /** Whether the method applies: it divides by each type's weight of support. */
    static boolean suits(IntegerEnvironment environment) {
        return environment.hasNeutral()
                && IntStream.range(0, environment.types())
                        .allMatch(t -> environment.sideWeight(t, 1).signum() > 0);
    }

    /** Estimates the cost of {@link #of}. */
    static Work work(IntegerEnvironment environment) {
        double primes = 1 + environment.outcomeBits() / (PRIME_BITS - 1);
        double slices = TallySpace.count(environment.agents(), 3);
        return new Work(
                primes * (1e-4 + slices * environment.types() * 1e-9),
                environment.types() * (64.0 * environment.agents() + 64 * primes));
    }

    /**
     * Returns the rule's summed columns.
     *
     * @param signs an environment's {@link IntegerEnvironment#bySign}, which this method {@link #suits}
     */
    static BigInteger[] of(IntegerEnvironment signs, Rule.Majority rule) {
        ResidueSums walk = new ResidueSums(signs, rule);
        List<BigInteger> primes = walk.primes();
        long[][] residues = new long[primes.size()][];
        Chunks.forEach(0, residues.length, 4, Deadline.never(), (from, to) -> {
            for (int i = from; i < to; i++) {
                residues[i] = walk.modulo(primes.get(i));
            }
        });
        // Garner's method: each prime in turn adds a multiple of the product of those before it.
        BigInteger[] sums = Vectors.zeros(signs.slots());
        BigInteger product = BigInteger.ONE;
        for (int i = 0; i < residues.length; i++) {
            BigInteger prime = primes.get(i);
            long inverse = product.mod(prime).modInverse(prime).longValue();
            for (int slot = 0; slot < sums.length; slot++) {
                long missing = residues[i][slot] - sums[slot].mod(prime).longValue();
                sums[slot] = sums[slot].add(
                        product.multiply(BigInteger.valueOf(Math.floorMod(missing * inverse, prime.longValue()))));
            }
            product = product.multiply(prime);
        }
        return sums;
    }

    private void endAt(int layer, RowEnd ending) {
        int last = Math.min(layer, agents - 1);
        if (last >= ending.neutrals()) {
            endings.get(last).add(ending);
            fewestNeutrals[last] = Math.min(fewestNeutrals[last], ending.neutrals());
        }
    }

    /** Their product is above every sum, and none divides a weight of support. All are above the number of agents. */
    private List<BigInteger> primes() {
        List<BigInteger> primes = new ArrayList<>();
        for (int odd = (1 << PRIME_BITS) - 1; primes.size() * (PRIME_BITS - 1.0) <= signs.outcomeBits() + 1; odd -= 2) {
            BigInteger candidate = BigInteger.valueOf(odd);
            if (isPrime(odd)
                    && IntStream.range(0, signs.types())
                            .allMatch(t ->
                                    signs.weight(t, IN_FAVOUR).mod(candidate).signum() != 0)) {
                primes.add(candidate);
            }
        }
        return primes;
    }

    private static boolean isPrime(int odd) {
        int divisor = 3;
        while (divisor * divisor <= odd && odd % divisor != 0) {
            divisor += 2;
        }
        return divisor * divisor > odd;
    }

    /** Returns the summed columns modulo one prime. */
    private long[] modulo(BigInteger prime) {
        int types = signs.types();
        long p = prime.longValue();
        long[] inverseOfSupport = new long[types];
        double[][] ratios = new double[types][2];
        long allSupport = 1;
        double[][] layers = new double[types][agents];
        double[][] totals = new double[types][agents];
        for (int t = 0; t < types; t++) {
            BigInteger support = signs.weight(t, IN_FAVOUR);
            inverseOfSupport[t] = support.modInverse(prime).longValue();
            allSupport = allSupport
                    * support.modPow(BigInteger.valueOf(signs.count(t)), prime).longValue()
                    % p;
            for (int sign = AGAINST; sign <= NEUTRAL; sign++) {
                ratios[t][sign] = (double) (signs.weight(t, sign).mod(prime).longValue() * inverseOfSupport[t] % p);
            }
            layers[t][0] = 1;
            totals[t][0] = 1;
        }
        long[] sums = new long[signs.slots()];
        long[] inverses = inverses(p);
        double[] shifted = new double[agents];
        double[] whole = new double[agents];
        for (int layer = 0; layer < agents && fewestNeutrals[layer] <= layer; layer++) {
            int from = fewestNeutrals[layer];
            if (layer > 0) {
                Arrays.fill(whole, from, layer + 1, 0);
                for (int t = 0; t < types; t++) {
                    System.arraycopy(layers[t], 0, shifted, 1, layer);
                    combine(ratios[t][AGAINST], layers[t], ratios[t][NEUTRAL], shifted, from, layer + 1, (double) p);
                    addMultiple(signs.count(t), layers[t], whole, from, layer + 1);
                }
                combine(1, whole, 0, whole, from, layer + 1, (double) p);
                combine((double) inverses[layer], whole, 0, whole, from, layer + 1, (double) p);
                for (int t = 0; t < types; t++) {
                    subtractFrom(whole, layers[t], from, layer + 1);
                    addMultiple(1, layers[t], totals[t], from, layer + 1);
                }
            }
            for (RowEnd ending : endings.get(layer)) {
                for (int t = 0; t < types; t++) {
                    sums[signs.slot(t, ending.sign())] += (long) totals[t][ending.neutrals()] % p;
                }
            }
        }
        for (int slot = 0; slot < sums.length; slot++) {
            sums[slot] = Math.floorMod(sums[slot], p) * allSupport % p * inverseOfSupport[slot % types] % p;
        }
        return sums;
    }

    /** Entry i is 1 / i modulo p. It follows from {@code p = (p / i) * i + p % i}. */
    private long[] inverses(long p) {
        long[] inverses = new long[agents + 1];
        inverses[1] = 1;
        for (int i = 2; i < agents; i++) {
            inverses[i] = (p - p / i) * inverses[(int) (p % i)] % p;
        }
        return inverses;
    }

    /** Overwrites x with {@code a * x + b * y}, less the nearest multiple of p. */
    private static void combine(double a, double[] x, double b, double[] y, int from, int to, double p) {
        double reciprocal = 1 / p;
        for (int i = from; i < to; i++) {
            double sum = a * x[i] + b * y[i];
            x[i] = sum - Math.rint(sum * reciprocal) * p;
        }
    }

    private static void addMultiple(double factor, double[] term, double[] sum, int from, int to) {
        for (int i = from; i < to; i++) {
            sum[i] += factor * term[i];
        }
    }

    private static void subtractFrom(double[] minuend, double[] target, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] = minuend[i] - target[i];
        }
    }
}
