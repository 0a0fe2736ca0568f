package org.anonvote.formats.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads a decimal, or a quotient of two, exactly. Its size is checked before any arithmetic is done. */
public final class Numerals {
    /** The longest number that a user may give, in characters. */
    public static final int MAX_LENGTH = 2_500;

    public static final int MAX_EXPONENT = 1_000;

    private static final int LONG_DIGITS = 18;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?(\\d++))?");

    private Numerals() {}

    public static BigFraction parse(String text) {
        return parse(text, MAX_LENGTH);
    }

    public static BigFraction parse(String text, int maxLength) {
        if (text.length() > maxLength) {
            throw new TooLargeException(
                    "",
                    "the number has " + Words.count(text.length()) + " characters",
                    "Round it to at most " + Words.count(maxLength) + ".");
        }
        int slash = text.indexOf('/');
        if (slash < 0) {
            BigDecimal decimal = decimal(text, text);
            return decimal.scale() == 0 ? BigFraction.of(decimal.unscaledValue()) : quotient(decimal, BigDecimal.ONE);
        }
        BigDecimal numerator = decimal(text.substring(0, slash), text);
        BigDecimal denominator = decimal(text.substring(slash + 1), text);
        if (denominator.signum() == 0) {
            throw new InvalidInputException(
                    "", Words.quoted(text) + " divides by zero", "Give a denominator other than 0.");
        }
        return quotient(numerator, denominator);
    }

    public static BigFraction of(BigDecimal decimal) {
        return quotient(decimal, BigDecimal.ONE);
    }

    /** To so many significant digits. */
    public static BigDecimal rounded(BigFraction x, MathContext digits) {
        return new BigDecimal(x.getNumerator()).divide(new BigDecimal(x.getDenominator()), digits);
    }

    /** Exact, and as a person would write it: a decimal if that is short, and otherwise {@code p/q}. */
    public static String text(BigFraction x) {
        BigDecimal decimal = x.bigDecimalValue(LONG_DIGITS, RoundingMode.DOWN).stripTrailingZeros();
        return of(decimal).equals(x) ? decimal.toPlainString() : Fractions.text(x);
    }

    /** The longer of the numerator and the denominator, in bits. */
    public static int bits(BigFraction x) {
        return Math.max(x.getNumerator().bitLength(), x.getDenominator().bitLength());
    }

    public static boolean isWhole(BigFraction x) {
        return x.signum() == 0 || x.getDenominator().abs().equals(BigInteger.ONE);
    }

    private static BigFraction quotient(BigDecimal a, BigDecimal b) {
        int scale = Math.max(a.scale(), b.scale());
        return BigFraction.of(
                a.setScale(scale).unscaledValue(), b.setScale(scale).unscaledValue());
    }

    private static BigDecimal decimal(String part, String whole) {
        if (isShortAndPlain(part)) {
            return new BigDecimal(part);
        }
        String plain = part.strip().replace('\u2212', '-');
        Matcher matcher = DECIMAL.matcher(plain);
        if (!matcher.matches()) {
            throw new InvalidInputException(
                    "", Words.quoted(whole) + " is not a number", "Write it like 0.1, 1/10 or 1e-9.");
        }
        String exponent = matcher.group(1);
        if (exponent != null && Double.parseDouble(exponent) > MAX_EXPONENT) {
            throw new TooLargeException(
                    "",
                    "the exponent of " + Words.excerpt(whole) + " is too large",
                    "Keep exponents between -" + MAX_EXPONENT + " and " + MAX_EXPONENT + ".");
        }
        return new BigDecimal(plain);
    }

    /** Nearly every number is like {@code -12.5}, and is spared the regular expression. */
    private static boolean isShortAndPlain(String text) {
        int digits = 0;
        int points = 0;
        for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits++;
            } else if (c != '.' || ++points > 1) {
                return false;
            }
        }
        return digits > 0 && digits <= LONG_DIGITS;
    }
}
