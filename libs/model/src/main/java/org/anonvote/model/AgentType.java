package org.anonvote.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Agents who draw their values from the same distribution. A refusal's place is relative to the type.
 *
 * @param probabilities one for each of the environment's values; they sum to exactly 1. In an agenda there are
 *     none, as each {@link Question} has its own.
 * @param welfareWeight how much each of these agents counts in welfare
 * @param respondents the size of the sample that the probabilities come from, if known; no answer depends on it
 */
public record AgentType(
        @Nullable String name,
        int count,
        List<BigFraction> probabilities,
        BigFraction welfareWeight,
        @Nullable Integer respondents) {
    public AgentType {
        probabilities = List.copyOf(probabilities);
        if (count < 1) {
            throw new InvalidInputException(
                    "count", "the count is " + count, "Give a whole number of at least 1, or remove the type.");
        }
        if (welfareWeight.signum() <= 0) {
            throw new InvalidInputException(
                    "welfareWeight",
                    "the welfare weight is " + Fractions.brief(welfareWeight),
                    "Give a positive number, or leave it out for 1.");
        }
        Opinions.requireSample(respondents);
        if (!probabilities.isEmpty()) {
            Opinions.requireDistribution(probabilities);
        }
    }

    public AgentType(@Nullable String name, int count, List<BigFraction> probabilities, BigFraction welfareWeight) {
        this(name, count, probabilities, welfareWeight, null);
    }

    public AgentType withRespondents(@Nullable Integer size) {
        return new AgentType(name, count, probabilities, welfareWeight, size);
    }

    /** An unnamed type whose probabilities are proportional to {@code weights}. */
    public static AgentType of(int count, long... weights) {
        return ofWeights(
                null, count, Arrays.stream(weights).mapToObj(BigFraction::of).toList(), BigFraction.ONE);
    }

    /** A type whose probabilities are proportional to {@code weights}. */
    public static AgentType ofWeights(
            @Nullable String name, int count, List<BigFraction> weights, BigFraction welfareWeight) {
        return new AgentType(name, count, Opinions.rescaled(weights), welfareWeight);
    }

    /** An unnamed type of an agenda, whose opinions are in the questions. */
    public static AgentType seats(int count) {
        return new AgentType(null, count, List.of(), BigFraction.ONE);
    }

    /** The same agents with these opinions. */
    public AgentType with(Opinions opinions) {
        return new AgentType(name, count, opinions.probabilities(), welfareWeight, opinions.respondents());
    }
}
