package org.anonvote.model;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A committee: the values that its agents may put on the reform, and each type's distribution over them.
 *
 * @param values distinct and of both signs, with or without 0; given in any order and kept ascending, with the probabilities to match
 */
public record Environment(
        @Nullable String name, List<BigFraction> values, List<AgentType> types, Set<Restriction> restrictions) {
    public Environment {
        restrictions = Restriction.ordered(restrictions);
        List<Integer> order = ascendingOrder(values);
        requireCommittee(values, types);
        if (IntStream.range(0, order.size()).allMatch(v -> order.get(v) == v)) {
            values = List.copyOf(values);
            types = List.copyOf(types);
        } else {
            values = reordered(values, order);
            types = types.stream()
                    .map(type -> new AgentType(
                            type.name(),
                            type.count(),
                            reordered(type.probabilities(), order),
                            type.welfareWeight(),
                            type.respondents()))
                    .toList();
        }
    }

    public Environment(
            @Nullable String name, List<BigFraction> values, List<AgentType> types, boolean respectUnanimity) {
        this(name, values, types, respectUnanimity ? Set.of(Restriction.RESPECT_UNANIMITY) : Set.of());
    }

    /** An unnamed environment with whole-number values. */
    public static Environment of(List<Integer> values, AgentType... types) {
        return new Environment(
                null, values.stream().map(value -> BigFraction.of(value)).toList(), List.of(types), false);
    }

    public boolean respectUnanimity() {
        return restrictions.contains(Restriction.RESPECT_UNANIMITY);
    }

    /** The number of agents, n. */
    public int agents() {
        int agents = 0;
        for (AgentType type : types) {
            agents += type.count();
        }
        return agents;
    }

    /** How many values are negative. */
    public int negatives() {
        int negatives = 0;
        while (values.get(negatives).signum() < 0) {
            negatives++;
        }
        return negatives;
    }

    /** Whether 0 is a value. */
    public boolean hasNeutral() {
        return values.get(negatives()).signum() == 0;
    }

    /** The index of the first positive value. */
    public int firstPositive() {
        return negatives() + (hasNeutral() ? 1 : 0);
    }

    private static List<Integer> ascendingOrder(List<BigFraction> values) {
        List<Integer> order = IntStream.range(0, values.size())
                .boxed()
                .sorted(Comparator.comparing(values::get))
                .toList();
        for (int rank = 0; rank < order.size(); rank++) {
            int v = order.get(rank);

            if (rank > 0 && values.get(v).equals(values.get(order.get(rank - 1)))) {
                throw new InvalidInputException(
                        "values[" + v + "]",
                        Fractions.brief(values.get(v)) + " repeats values[" + order.get(rank - 1) + "]",
                        "List each value once, and add up its probabilities.");
            }
        }
        if (!hasBothSigns(values)) {
            throw new InvalidInputException(
                    "values",
                    "the values do not have both signs",
                    "Give at least one negative value and one positive value.");
        }
        return order;
    }

    private static void requireCommittee(List<BigFraction> values, List<AgentType> types) {
        long agents = 0;
        for (int t = 0; t < types.size(); t++) {
            List<BigFraction> probabilities = types.get(t).probabilities();
            if (probabilities.size() != values.size()) {
                throw new InvalidInputException(
                        "types[" + t + "]",
                        "the type has " + probabilities.size() + " probabilities for " + values.size() + " values",
                        "Give one for each value, in the same order; 0 is allowed.");
            }

            agents += types.get(t).count();
        }
        if (agents < 2) {
            throw new InvalidInputException(
                    "types",
                    "the committee has " + agents + (agents == 1 ? " agent" : " agents") + ", fewer than 2",
                    "Raise a count, or add a type.");
        }
        if (agents > Integer.MAX_VALUE) {
            throw new TooLargeException(
                    "types", "the committee has " + agents + " agents", "Lower the number of agents.");
        }
    }

    private static boolean hasBothSigns(List<BigFraction> values) {
        return values.stream().anyMatch(value -> value.signum() < 0)
                && values.stream().anyMatch(value -> value.signum() > 0);
    }

    private static List<BigFraction> reordered(List<BigFraction> numbers, List<Integer> order) {
        return order.stream().map(numbers::get).toList();
    }
}
