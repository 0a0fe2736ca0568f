package org.anonvote.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What one type of agent thinks of one question. A refusal's place is relative to the type.
 *
 * @param probabilities one for each of the environment's values; they sum to exactly 1
 * @param respondents the size of the sample that the probabilities come from, if known; no answer depends on it
 */
public record Opinions(
        List<BigFraction> probabilities, @Nullable Integer respondents) {
    public Opinions {
        probabilities = List.copyOf(probabilities);
        requireSample(respondents);
        requireDistribution(probabilities);
    }

    /** Opinions whose probabilities are proportional to {@code weights}. */
    public static Opinions of(long... weights) {
        return ofWeights(Arrays.stream(weights).mapToObj(BigFraction::of).toList());
    }

    /** Opinions whose probabilities are proportional to {@code weights}. */
    public static Opinions ofWeights(List<BigFraction> weights) {
        return new Opinions(rescaled(weights), null);
    }

    public Opinions withRespondents(@Nullable Integer size) {
        return new Opinions(probabilities, size);
    }

    static List<BigFraction> rescaled(List<BigFraction> weights) {
        requireNonNegative("weights", weights);
        BigFraction sum = Fractions.sum(weights);
        if (sum.signum() == 0) {
            throw new InvalidInputException(
                    "weights", "every weight is 0", "Give a positive weight to at least one value.");
        }
        return weights.stream().map(weight -> weight.divide(sum)).toList();
    }

    static void requireSample(@Nullable Integer respondents) {
        if (respondents != null && respondents < 1) {
            throw new InvalidInputException(
                    "respondents",
                    "there are " + respondents + " respondents",
                    "Give a whole number of at least 1, or leave it out.");
        }
    }

    static void requireDistribution(List<BigFraction> probabilities) {
        requireNonNegative("probabilities", probabilities);
        BigFraction sum = Fractions.sum(probabilities);
        if (!sum.equals(BigFraction.ONE)) {
            throw new InvalidInputException(
                    "probabilities",
                    "probabilities sum to " + Fractions.brief(sum) + ", not 1",
                    "Correct them, or give them as \"weights\" to have them rescaled.");
        }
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
