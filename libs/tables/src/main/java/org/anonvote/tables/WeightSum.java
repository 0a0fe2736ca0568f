package org.anonvote.tables;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import org.anonvote.formats.json.EnvironmentJson;
import org.apache.commons.numbers.fraction.BigFraction;

/** The exact sums of some respondents' weights and of their squares, over one denominator so that adding is quick. */
final class WeightSum {
    private BigInteger denominator = BigInteger.ONE;
    private BigInteger sum = BigInteger.ZERO;
    private BigInteger squares = BigInteger.ZERO;

    void add(BigFraction weight) {
        BigInteger own = weight.getDenominator().abs();
        if (denominator.mod(own).signum() != 0) {
            EnvironmentJson.requireSummable(List.of(BigFraction.of(BigInteger.ONE, denominator), weight));
            BigInteger factor = own.divide(own.gcd(denominator));
            denominator = denominator.multiply(factor);
            sum = sum.multiply(factor);
            squares = squares.multiply(factor.pow(2));
        }
        BigInteger scaled = weight.getNumerator().abs().multiply(denominator.divide(own));
        sum = sum.add(scaled);
        squares = squares.add(scaled.multiply(scaled));
    }

    BigFraction total() {
        return BigFraction.of(sum, denominator);
    }

    /** Kish's (sum of w)^2 / (sum of w^2), to the nearest whole number. With equal weights it is their number. */
    int effectiveSize() {
        return BigFraction.of(sum.pow(2), squares)
                .bigDecimalValue(0, RoundingMode.HALF_UP)
                .intValueExact();
    }
}
