package org.anonvote.formats.words;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.anonvote.formats.text.Numerals;
import org.anonvote.model.Solution;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** How wide a bounded result's bracket is, and why. A width is only ever rounded up, so what is said stays true. */
final class BracketWords {
    private static final List<String> THOUSANDS = List.of("thousand", "million", "billion", "trillion");
    private static final MathContext UP = new MathContext(2, RoundingMode.UP);

    private BracketWords() {}

    /** What follows "by more than". */
    static String width(BigFraction welfare, BigFraction upperBound) {
        BigFraction excess = upperBound.subtract(welfare);
        if (welfare.signum() == 0 || excess.signum() <= 0) {
            return Figures.decimal(Numerals.of(roundedUp(excess))) + " in welfare";
        }
        BigDecimal share = roundedUp(excess.divide(welfare));
        // The largest power of ten whose inverse is no less than the share.
        int digits = share.scale() - share.precision() + (share.unscaledValue().equals(BigInteger.ONE) ? 1 : 0);
        if (digits < 3) {
            return share.compareTo(BigDecimal.TEN) < 0
                    ? Figures.percent(Numerals.of(share))
                    : Figures.decimal(Numerals.of(share)) + " times its welfare";
        }
        return "one part in "
                + (digits / 3 > THOUSANDS.size()
                        ? "10^" + digits
                        : List.of("a ", "ten ", "a hundred ").get(digits % 3) + THOUSANDS.get(digits / 3 - 1));
    }

    /** What no rule does to one that has this welfare: "does more than 0.8% better". */
    static String outdoing(BigFraction welfare, BigFraction upperBound) {
        String width = width(welfare, upperBound);
        // Only a share reads well before "better".
        return width.endsWith("welfare") ? "beats it by more than " + width : "does more than " + width + " better";
    }

    /** @param stop null in a result of the first release, which knew only the time limit */
    static String reason(Solution.@Nullable Stop stop) {
        return switch (stop == null ? Solution.Stop.TIME_LIMIT : stop) {
            case TIME_LIMIT -> "The time limit passed. Give it more time for the exact answer.";
            case GAP -> "The solve stopped at the gap that was asked for. Leave the gap out to go on.";
            case SIZE -> "The problem is too large to say more; fewer members, values or questions might settle it.";
        };
    }

    private static BigDecimal roundedUp(BigFraction x) {
        return Numerals.rounded(x, UP).stripTrailingZeros();
    }
}
