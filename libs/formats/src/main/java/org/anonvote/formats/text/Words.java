package org.anonvote.formats.text;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Users' text inside messages: short, printable, and with a guess at what was meant. */
public final class Words {
    private static final int SHOWN = 60;
    private static final double LIKELY_SLIP = 0.65;

    private Words() {}

    /** The start of the text, with every character that could disturb a terminal or a database escaped. */
    public static String excerpt(String text) {
        return text.length() <= SHOWN ? printable(text) : printable(text.substring(0, SHOWN)) + "...";
    }

    public static String quoted(String text) {
        return '"' + excerpt(text) + '"';
    }

    public static String printable(String text) {
        StringBuilder printable = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (isUnprintable(c)) {
                printable.append(String.format("\\u%04x", c));
            } else {
                printable.appendCodePoint(c);
            }
        });
        return printable.toString();
    }

    /** Whether the code point is a control character or half of a surrogate pair. */
    public static boolean isUnprintable(int c) {
        return Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE;
    }

    /** Whether the text has an unprintable character other than a tab or a line break. */
    public static boolean hasControlCharacter(String text) {
        return text.codePoints().anyMatch(c -> isUnprintable(c) && c != '\t' && c != '\n' && c != '\r');
    }

    /** A whole number with its thousands marked, in any locale. */
    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** Offers the known word nearest to {@code given}, and then all of them. */
    public static String suggestion(String given, Collection<String> known) {
        String word = excerpt(given).toLowerCase(Locale.ROOT);
        ToDoubleFunction<String> distance = other -> unlikeness(word, other.toLowerCase(Locale.ROOT));
        String nearest = Collections.min(known, Comparator.comparingDouble(distance));
        String all = String.join(", ", known);
        return distance.applyAsDouble(nearest) <= LIKELY_SLIP
                ? "Did you mean \"" + nearest + "\"? Known here: " + all + "."
                : "Use one of " + all + "; the nearest is \"" + nearest + "\".";
    }

    /** Whether {@code given} is {@code known} but for a few letters. */
    public static boolean isSlipFor(String given, String known) {
        return unlikeness(excerpt(given), known) <= LIKELY_SLIP / 2;
    }

    /** Levenshtein distance as a share of the longer word, with abbreviations first. */
    private static double unlikeness(String a, String b) {
        double share = LevenshteinDistance.getDefaultInstance().apply(a, b)
                / (double) Math.max(1, Math.max(a.length(), b.length()));
        return a.length() > 2 && b.startsWith(a) ? share / 4 : share;
    }
}
