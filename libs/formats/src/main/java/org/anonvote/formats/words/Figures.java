package org.anonvote.formats.words;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.Interval;
import org.anonvote.model.Tally;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Numbers for reading: rounded, in any locale the same, and never rounded to a 0 that they are not. */
public final class Figures {
    public static final String UNKNOWN = "-";

    /** What stands between the two ends of a range. */
    public static final String TO = " to ";

    private static final int DIGITS = 6;
    private static final int PERCENT_DIGITS = 4;
    private static final int LEAST_SHARED_DIGITS = 3;
    private static final int PLAIN_DIGITS = 12;
    private static final int TYPED_DIGITS = 24;
    private static final int SHORT_FRACTION = 12;
    private static final int SHORT_FRACTION_IN_TEXT = 24;

    /** Outside these shares, a percentage would need an exponent. */
    private static final BigFraction LEAST_SHARE = BigFraction.of(1, 10_000_000);

    private static final BigFraction MOST_SHARE = BigFraction.of(10_000_000);
    private static final String EIGHTHS = "▏▎▍▌▋▊▉";

    private Figures() {}

    public static String decimal(BigFraction x) {
        return text(brief(rounded(x, 2 * DIGITS)));
    }

    public static String decimal(@Nullable Double x) {
        return x == null || !Double.isFinite(x) ? UNKNOWN : text(brief(new BigDecimal(x)));
    }

    /** Only the digits that both ends share once they are rounded, or "a to b" if those are too few. */
    public static String decimal(Interval x) {
        String lower = decimal(x.lower());
        return lower.equals(decimal(x.upper())) ? lower : shared(x, DIGITS, "");
    }

    /** The fraction if it is short enough to read, and else a decimal. */
    public static String simple(BigFraction x) {
        String exact = Fractions.text(x);
        return exact.length() <= SHORT_FRACTION ? exact : decimal(x);
    }

    /** A value as its user would have typed it: a decimal if that is exact. */
    public static String value(BigFraction x) {
        BigDecimal decimal = rounded(x, TYPED_DIGITS);
        return Numerals.of(decimal).equals(x) ? text(decimal) : simple(x);
    }

    /** An environment's values as they were typed, unless two of them would then read alike. */
    public static List<String> values(Environment environment) {
        List<String> typed = environment.values().stream().map(Figures::value).toList();
        return Set.copyOf(typed).size() == typed.size()
                ? typed
                : environment.values().stream().map(apart(environment.values())).toList();
    }

    /** Writes these numbers with as many digits as tell them all apart. A short decimal is written whole. */
    public static Function<BigFraction, String> apart(Collection<BigFraction> numbers) {
        Set<BigFraction> distinct = Set.copyOf(numbers);
        for (int digits = DIGITS; ; digits += 1 + digits / TYPED_DIGITS * digits) {
            int shown = digits;
            Function<BigFraction, String> label = x -> {
                boolean isShort = Numerals.of(rounded(x, PLAIN_DIGITS)).equals(x);
                return text(rounded(x, isShort ? PLAIN_DIGITS : shown));
            };
            if (distinct.stream().map(label).distinct().count() == distinct.size()) {
                return label;
            }
        }
    }

    /** The fraction, with its decimal if that says more. */
    public static String both(BigFraction x) {
        return shortFraction(x)
                .filter(exact -> !Numerals.isWhole(x))
                .map(exact -> exact + " (" + decimal(x) + ")")
                .orElseGet(() -> value(x));
    }

    /** The fraction if it is short enough to stand in a line of text. */
    public static Optional<String> shortFraction(BigFraction x) {
        boolean mayBeShort = Numerals.bits(x) <= 4 * SHORT_FRACTION_IN_TEXT;
        return Optional.of(x)
                .filter(any -> mayBeShort)
                .map(Fractions::text)
                .filter(text -> text.length() <= SHORT_FRACTION_IN_TEXT);
    }

    /** Never with an exponent: a share that would need one is given by a bound. */
    public static String percent(BigFraction share) {
        if (share.signum() != 0 && share.abs().compareTo(LEAST_SHARE) < 0) {
            return share.signum() > 0 ? "under 0.00001%" : "-0.00001% to 0%";
        }
        if (share.abs().compareTo(MOST_SHARE) > 0) {
            return share.signum() > 0 ? "over 1000000000%" : "below -1000000000%";
        }
        String percent = text(rounded(share.multiply(100), PERCENT_DIGITS));
        boolean justShort = percent.equals("100") && share.compareTo(BigFraction.ONE) < 0;
        return justShort ? "over 99.99%" : percent + "%";
    }

    /** Only the digits that both ends share once they are rounded, or "a% to b%" if those are too few. */
    public static String percent(Interval share) {
        String lower = percent(share.lower());
        String upper = percent(share.upper());
        if (lower.equals(upper)) {
            return lower;
        }
        boolean needsExponent = Stream.of(share.lower(), share.upper())
                .anyMatch(end -> end.signum() != 0
                        && (end.abs().compareTo(LEAST_SHARE) < 0 || end.abs().compareTo(MOST_SHARE) > 0));
        return needsExponent
                ? lower + TO + upper
                : shared(new Interval(share.lower().multiply(100), share.upper().multiply(100)), PERCENT_DIGITS, "%");
    }

    public static String percent(double share) {
        return percent(BigFraction.from(share));
    }

    public static String bar(double share, int width) {
        int eighths = (int) Math.round(Math.max(0, Math.min(1, share)) * width * 8);
        return "█".repeat(eighths / 8) + (eighths % 8 == 0 ? "" : String.valueOf(EIGHTHS.charAt(eighths % 8 - 1)));
    }

    public static String counted(long count, String one, String many) {
        return Words.count(count) + " " + (count == 1 ? one : many);
    }

    public static String typeName(Environment environment, int t) {
        String name = environment.types().get(t).name();
        return name == null || name.isBlank() ? "type " + (t + 1) : Words.excerpt(name);
    }

    public static String questionName(Environment agenda, int s) {
        String name = agenda.questions().get(s).name();
        return name == null || name.isBlank() ? "question " + (s + 1) : Words.excerpt(name);
    }

    /** A tally as the reports that make it, such as {@code -100, 10 (x2)}. */
    public static String reports(Environment environment, Tally tally) {
        List<String> values = values(environment);
        List<String> reports = new ArrayList<>();
        for (int v = 0; v < tally.counts().size(); v++) {
            String value = values.get(v);
            int count = tally.counts().get(v);
            if (count > 2 && environment.agents() > 5) {
                reports.add(value + " (" + count + " times)");
            } else {
                reports.addAll(Collections.nCopies(count, value));
            }
        }
        return String.join(", ", reports);
    }

    public static String decision(BigFraction probability) {
        if (probability.signum() == 0) {
            return "status quo";
        }
        return probability.equals(BigFraction.ONE) ? "reform" : "reform with chance " + percent(probability);
    }

    /** The ends of a range are rounded outward, so that it still holds the number. */
    private static String shared(Interval x, int mostDigits, String unit) {
        for (int digits = mostDigits; digits >= LEAST_SHARED_DIGITS; digits--) {
            BigDecimal lower = rounded(x.lower(), digits);
            // Zeros that only fill the places before the point would pass for known digits.
            boolean isPadded = lower.scale() < 0 && lower.precision() - lower.scale() <= PLAIN_DIGITS;
            String text = text(lower) + unit;
            if (!isPadded && !text.equals("100%") && lower.compareTo(rounded(x.upper(), digits)) == 0) {
                return text;
            }
        }
        BigDecimal from = Numerals.rounded(x.lower(), new MathContext(mostDigits, RoundingMode.FLOOR));
        BigDecimal to = Numerals.rounded(x.upper(), new MathContext(mostDigits, RoundingMode.CEILING));
        return text(from) + unit + TO + text(to) + unit;
    }

    private static BigDecimal rounded(BigFraction x, int digits) {
        return Numerals.rounded(x, new MathContext(digits));
    }

    /** Six digits, or all those before the point if they will be written out. */
    private static BigDecimal brief(BigDecimal x) {
        int whole = x.precision() - x.scale();
        return x.round(new MathContext(whole > DIGITS && whole <= PLAIN_DIGITS ? whole : DIGITS));
    }

    private static String text(BigDecimal rounded) {
        BigDecimal bare = rounded.stripTrailingZeros();
        int exponent = bare.precision() - bare.scale() - 1;
        return exponent >= -5 && exponent < PLAIN_DIGITS
                ? bare.toPlainString()
                : bare.toString().replace("E+", "e").replace('E', 'e');
    }
}
