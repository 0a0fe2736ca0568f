package org.anonvote.solver;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Restriction;
import org.apache.commons.numbers.fraction.BigFraction;

/** The paper's environments, and seeded random ones. */
final class Environments {
    static final BigFraction THOUSANDTH = BigFraction.of(1, 1000);

    private Environments() {}

    static Environment paper() {
        return family(3, THOUSANDTH, 10);
    }

    /** Theorem 2's family: two agents with high stakes, and the rest with low ones. */
    static Environment family(int agents, BigFraction epsilon, int stake) {
        BigFraction rest = BigFraction.of(1, 2).subtract(epsilon);
        return Environment.of(
                List.of(-stake * stake, -1, 1, stake),
                new AgentType("high", 2, List.of(rest, epsilon, epsilon, rest), BigFraction.ONE),
                new AgentType("low", agents - 2, List.of(epsilon, rest, rest, epsilon), BigFraction.ONE));
    }

    static BigFraction tenToTheMinus(int digits) {
        return BigFraction.of(BigInteger.ONE, BigInteger.TEN.pow(digits));
    }

    /** Values and weights are spread over {@code decades} powers of ten, and about one weight in six is 0. */
    static Environment random(Random random, int values, double decades, int... counts) {
        int negatives = 1 + random.nextInt(values - 1);
        List<BigFraction> sizes = new ArrayList<>();
        while (sizes.size() < values) {
            BigFraction value =
                    spread(random, decades).add(random.nextInt(values)).multiply(sizes.size() < negatives ? -1 : 1);
            if (!sizes.contains(value)) {
                sizes.add(value);
            }
        }
        List<AgentType> types = new ArrayList<>();
        for (int count : counts) {
            List<Integer> certain = List.of(random.nextInt(negatives), negatives + random.nextInt(values - negatives));
            List<BigFraction> weights = IntStream.range(0, values)
                    .mapToObj(v ->
                            certain.contains(v) || random.nextInt(6) > 0 ? spread(random, decades) : BigFraction.ZERO)
                    .toList();
            types.add(AgentType.ofWeights(null, count, weights, BigFraction.ONE));
        }
        return new Environment(null, sizes, types, false);
    }

    /** Few different numbers, so that ties, absent signs and impossible tallies are common. Most have a 0. */
    static Environment coarse(Random random, int values, int... counts) {
        Set<Integer> sizes = new TreeSet<>(List.of(-1 - random.nextInt(4), 1 + random.nextInt(4)));
        if (values > 2 && random.nextInt(4) > 0) {
            sizes.add(0);
        }
        while (sizes.size() < values) {
            sizes.add((int) Math.round(random.nextGaussian() * 12));
        }
        AgentType[] types = new AgentType[counts.length];
        for (int t = 0; t < types.length; t++) {
            long[] weights = random.ints(values, 0, 4)
                    .mapToLong(i -> new long[] {0, 1, 1, 40}[i])
                    .toArray();
            weights[random.nextInt(values)]++;
            types[t] = AgentType.of(counts[t], weights);
        }
        return Environment.of(List.copyOf(sizes), types);
    }

    static Environment restricted(Environment environment, Restriction... restrictions) {
        return new Environment(environment.name(), environment.values(), environment.types(), Set.of(restrictions));
    }

    static Environment respectingUnanimity(Environment environment) {
        return new Environment(environment.name(), environment.values(), environment.types(), true);
    }

    static Environment weighted(Environment environment, IntFunction<BigFraction> welfareWeight) {
        List<AgentType> types = new ArrayList<>();
        for (AgentType type : environment.types()) {
            types.add(
                    new AgentType(type.name(), type.count(), type.probabilities(), welfareWeight.apply(types.size())));
        }
        return new Environment(environment.name(), environment.values(), types, environment.restrictions());
    }

    private static BigFraction spread(Random random, double decades) {
        return BigFraction.of(
                BigDecimal.valueOf(Math.pow(10, decades * random.nextDouble())).toBigInteger());
    }
}
