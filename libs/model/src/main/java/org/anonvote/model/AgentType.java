package org.anonvote.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Agents who draw their values from the same distribution. A refusal's place is relative to the type.
 *
 * @param probabilities one for each of the environment's values; they sum to exactly 1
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
        if (respondents != null && respondents < 1) {
            throw new InvalidInputException(
                    "respondents",
                    "there are " + respondents + " respondents",
                    "Give a whole number of at least 1, or leave it out.");
        }
        requireNonNegative("probabilities", probabilities);
        BigFraction sum = Fractions.sum(probabilities);
        if (!sum.equals(BigFraction.ONE)) {
            throw new InvalidInputException(
                    "probabilities",
                    "probabilities sum to " + Fractions.brief(sum) + ", not 1",
                    "Correct them, or give them as \"weights\" to have them rescaled.");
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
        requireNonNegative("weights", weights);
        BigFraction sum = Fractions.sum(weights);
        if (sum.signum() == 0) {
            throw new InvalidInputException(
                    "weights", "every weight is 0", "Give a positive weight to at least one value.");
        }
        return new AgentType(
                name, count, weights.stream().map(weight -> weight.divide(sum)).toList(), welfareWeight);
    }

    private static void requireNonNegative(String field, List<BigFraction> numbers) {
        for (int v = 0; v < numbers.size(); v++) {
            if (numbers.get(v).signum() < 0) {
                throw new InvalidInputException(
                        field + "[" + v + "]", Fractions.brief(numbers.get(v)) + " is negative", "Give 0 or more.");
            }
        }
    }
}
