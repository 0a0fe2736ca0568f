package org.anonvote.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.ArithmeticUtils;
import org.apache.commons.numbers.fraction.BigFraction;

/** What {@link BigFraction} lacks: plain text, and sums and scalings that reduce only once. */
public final class Fractions {
    /** The longest common denominator of any list of numbers. Past it, exact arithmetic would take hours. */
    public static final int MOST_BITS = 1 << 20;

    private static final int MOST_INPUT_BITS = 1 << 15;
    private static final MathContext BRIEF = new MathContext(12);

    private Fractions() {}

    /** {@code "p/q"} in lowest terms with the sign in front, or {@code "p"} for a whole number. */
    public static String text(BigFraction x) {
        // BigFraction may keep the sign in either part.
        String numerator = (x.signum() < 0 ? "-" : "") + digits(x.getNumerator().abs());
        String denominator = digits(x.getDenominator().abs());
        return denominator.equals("1") ? numerator : numerator + "/" + denominator;
    }

    /** A decimal of at most twelve digits, for messages. */
    public static String brief(BigFraction x) {
        BigDecimal decimal = new BigDecimal(x.getNumerator())
                .divide(new BigDecimal(x.getDenominator()), BRIEF)
                .stripTrailingZeros();
        return Math.abs(decimal.scale()) <= BRIEF.getPrecision() ? decimal.toPlainString() : decimal.toString();
    }

    public static BigFraction sum(List<BigFraction> terms) {
        BigInteger denominator = commonDenominator(terms);
        BigInteger sum = BigInteger.ZERO;
        for (BigFraction term : terms) {
            sum = sum.add(times(term, denominator));
        }
        return BigFraction.of(sum, denominator);
    }

    /** The least positive integer that makes every number of an input whole. */
    public static BigInteger commonDenominator(List<BigFraction> numbers) {
        return commonDenominator(numbers, MOST_INPUT_BITS);
    }

    /** @throws TooLargeException as soon as it is longer than {@code mostBits} */
    public static BigInteger commonDenominator(List<BigFraction> numbers, int mostBits) {
        BigInteger common = BigInteger.ONE;
        for (BigFraction number : numbers) {
            BigInteger denominator = number.getDenominator().abs();
            if (fitsLong(common) && fitsLong(denominator)) {
                long lacking =
                        denominator.longValue() / ArithmeticUtils.gcd(common.longValue(), denominator.longValue());
                common = lacking == 1 ? common : common.multiply(BigInteger.valueOf(lacking));
            } else {
                BigInteger rest = common.mod(denominator);
                common = rest.signum() == 0 ? common : common.multiply(denominator.divide(denominator.gcd(rest)));
            }
            if (common.bitLength() > mostBits) {
                throw new TooLargeException(
                        "",
                        "the numbers' common denominator has more than " + (int) (mostBits * Math.log10(2)) + " digits",
                        "Round them to decimals.");
            }
        }
        return common;
    }

    /** {@code x * multiple}, for a multiple of x's denominator. */
    public static BigInteger times(BigFraction x, BigInteger multiple) {
        return x.getNumerator().multiply(quotient(multiple, x.getDenominator()));
    }

    public static BigInteger[] times(List<BigFraction> numbers, BigInteger multiple) {
        BigInteger[] products = new BigInteger[numbers.size()];
        Arrays.setAll(products, i -> times(numbers.get(i), multiple));
        return products;
    }

    /** {@code a.divide(b)}, which allocates a dozen objects even where one instruction would do. */
    public static BigInteger quotient(BigInteger a, BigInteger b) {
        if (b.equals(BigInteger.ONE)) {
            return a;
        }
        return fitsLong(a) && fitsLong(b) ? BigInteger.valueOf(a.longValue() / b.longValue()) : a.divide(b);
    }

    private static boolean fitsLong(BigInteger x) {
        return x.bitLength() < Long.SIZE - 1;
    }

    private static String digits(BigInteger x) {
        return fitsLong(x) ? Long.toString(x.longValue()) : x.toString();
    }
}
