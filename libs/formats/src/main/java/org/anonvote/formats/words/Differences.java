package org.anonvote.formats.words;

import org.anonvote.model.Evaluation;
import org.anonvote.model.Interval;
import org.anonvote.model.Welfare;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Says what matters about a difference. One below 0.01% is <em>negligible</em>: no survey is that precise, and no body
 * should take on a harder rule for it. It is then called "less than 0.01%", and never "none".
 */
public final class Differences {
    public static final String NEGLIGIBLE = "less than 0.01%";

    private static final int PARTS = 10_000;

    private Differences() {}

    /** Whether the difference, which may be 0, is less than 0.01% of the base in size. */
    public static boolean isNegligible(BigFraction difference, BigFraction base) {
        return difference.signum() == 0 || difference.abs().multiply(PARTS).compareTo(base.abs()) < 0;
    }

    /** Whether a ratio of two levels of welfare is less than 0.01% above 1. */
    public static boolean isNegligibleRatio(double ratio) {
        return (ratio - 1) * PARTS < 1;
    }

    /** Whether the best majority rule is the one to adopt, as no rule that was found does noticeably better. */
    public static boolean favoursMajority(Welfare welfare) {
        return isNegligible(welfare.cardinal().subtract(welfare.ordinal()), welfare.ordinal());
    }

    /** A share that is not negative, as a percentage. */
    public static String share(Interval share) {
        if (share.upper().signum() > 0 && isNegligible(share.upper(), BigFraction.ONE)) {
            return NEGLIGIBLE;
        }
        return Figures.percent(share);
    }

    /** The size of a difference as a percentage of its base, or as a number if the base is not positive. */
    public static String share(BigFraction difference, BigFraction base) {
        return base.signum() > 0
                ? share(Interval.of(difference.abs().divide(base)))
                : Figures.decimal(difference.abs());
    }

    /** How a payoff changes: "the same", "gains 0.12" or "loses less than 0.01%". */
    public static String change(BigFraction from, BigFraction to) {
        BigFraction difference = to.subtract(from);
        if (difference.signum() == 0) {
            return "the same";
        }
        return (difference.signum() > 0 ? "gains " : "loses ")
                + (isNegligible(difference, from) ? NEGLIGIBLE : Figures.decimal(difference.abs()));
    }

    /** Whether a lie moves the chance of reform by less than 0.01 of a percentage point. */
    public static boolean isNegligible(Evaluation.Lie lie) {
        return isNegligible(lie.gain(), lie.value());
    }
}
