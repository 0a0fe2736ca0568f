package org.anonvote.tables.survey;

import java.math.BigInteger;
import java.util.List;
import org.anonvote.formats.json.EnvironmentJson;
import org.apache.commons.numbers.fraction.BigFraction;

/** The exact sums of some respondents' weights and of their squares, over one denominator so that adding is quick. */
final class WeightSum {
    private BigInteger denominator = BigInteger.ONE;
    private BigInteger sum = BigInteger.ZERO;
    private BigInteger squares = BigInteger.ZERO;
    private long people;

    /** Adds so many people, each of whom has this weight. */
    void add(BigFraction weight, int count) {
        BigInteger own = weight.getDenominator().abs();
        if (denominator.mod(own).signum() != 0) {
            EnvironmentJson.requireSummable(List.of(BigFraction.of(BigInteger.ONE, denominator), weight));
            BigInteger factor = own.divide(own.gcd(denominator));
            denominator = denominator.multiply(factor);
            sum = sum.multiply(factor);
            squares = squares.multiply(factor.pow(2));
        }
        BigInteger scaled = weight.getNumerator().abs().multiply(denominator.divide(own));
        BigInteger ofAll = count == 1 ? scaled : scaled.multiply(BigInteger.valueOf(count));
        sum = sum.add(ofAll);
        squares = squares.add(scaled.multiply(ofAll));
        people += count;
    }

    BigFraction total() {
        return BigFraction.of(sum, denominator);
    }

    BigFraction totalOfSquares() {
        return BigFraction.of(squares, denominator.pow(2));
    }

    long people() {
        return people;
    }
}
