package org.anonvote.tables.survey;

import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Fractions;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;

/** The respondents of one group of a survey, by the value that the reform has for them. */
final class CountedGroup {
    private final Label label;
    private final Map<BigFraction, BigFraction> weights = new HashMap<>();
    private final Map<BigFraction, BigFraction> squaredWeights = new HashMap<>();

    CountedGroup(Label label) {
        this.label = label;
    }

    void add(BigFraction value, WeightSum respondents) {
        BigFraction weight = respondents.total();
        try {
            EnvironmentJson.requireSummable(List.of(weight(value), weight));
        } catch (TooLargeException e) {
            throw e.at(place(), "", null);
        }
        weights.merge(value, weight, BigFraction::add);
        squaredWeights.merge(value, respondents.totalOfSquares(), BigFraction::add);
    }

    /** The line of its first respondent. */
    private String place() {
        return "line " + label.firstLine();
    }

    Set<BigFraction> values() {
        return weights.keySet();
    }

    BigFraction weight(BigFraction value) {
        return weights.getOrDefault(value, BigFraction.ZERO);
    }

    BigFraction total() {
        try {
            return Fractions.sum(EnvironmentJson.requireSummable(List.copyOf(weights.values())));
        } catch (TooLargeException e) {
            throw e.at(place(), "", null);
        }
    }

    /**
     * The size of a simple random sample that is no more precise than these weighted respondents, to the nearest whole
     * number. With equal weights it is their number.
     *
     * <p>Kish's size, (Σw)² / Σw², holds where the weights have nothing to do with the answers. In general the weighted
     * mean m has a variance of about Σw²(x - m)² / (Σw)², and a simple sample of n has s² / n, with s² = Σw(x - m)² /
     * Σw. Setting the two equal gives n = Σw · Σw(x - m)² / Σw²(x - m)². The smaller size is the honest one.
     */
    int effectiveSize() {
        BigFraction total = total();
        BigFraction mean = sum(weights, value -> value).divide(total);
        UnaryOperator<BigFraction> squaredDeviation =
                value -> value.subtract(mean).pow(2);
        BigFraction size = total.pow(2).divide(sum(squaredWeights, value -> BigFraction.ONE));
        BigFraction spreadOfMean = sum(squaredWeights, squaredDeviation);
        if (spreadOfMean.signum() > 0) {
            BigFraction implied = total.multiply(sum(weights, squaredDeviation)).divide(spreadOfMean);
            size = implied.compareTo(size) < 0 ? implied : size;
        }
        if (size.compareTo(BigFraction.of(Integer.MAX_VALUE)) > 0) {
            throw new TooLargeException(
                    place(),
                    "the group " + Words.quoted(label.text()) + " has more than " + Words.count(Integer.MAX_VALUE)
                            + " respondents",
                    "If the counts are of a population and not of a sample, give their column as --weight.");
        }
        return size.bigDecimalValue(0, RoundingMode.HALF_UP).intValueExact();
    }

    private static BigFraction sum(Map<BigFraction, BigFraction> byValue, UnaryOperator<BigFraction> factor) {
        return Fractions.sum(byValue.entrySet().stream()
                .map(entry -> entry.getValue().multiply(factor.apply(entry.getKey())))
                .toList());
    }
}
