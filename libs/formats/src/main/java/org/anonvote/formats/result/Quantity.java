package org.anonvote.formats.result;

import java.math.MathContext;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An exact number as a result gives it.
 *
 * @param exact {@code "p/q"} or {@code "p"}; null in a stored row, which keeps only doubles
 * @param value the nearest double, or null if the number is too large for one
 */
public record Quantity(@Nullable String exact, @Nullable Double value) {
    static Quantity read(Node node) {
        return new Quantity(
                node.find("exact").map(Quantity::fraction).orElse(null),
                node.find("value")
                        .map(Node::approximately)
                        .filter(Double::isFinite)
                        .orElse(null));
    }

    /** Only the double of a number that was worked out from a result's figures. */
    static Quantity near(BigFraction x) {
        double value = Numerals.rounded(x, MathContext.DECIMAL128).doubleValue();
        return new Quantity(null, Double.isFinite(value) ? value : null);
    }

    /** NaN if there is no double. Adding 0 turns the -0 of an underflow into 0. */
    static double valueOf(@Nullable Quantity quantity) {
        return quantity == null || quantity.value == null ? Double.NaN : quantity.value + 0.0;
    }

    private static String fraction(Node exact) {
        String text = exact.string();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && c != '/' && c != '-') {
                throw exact.refusal(Words.quoted(text) + " is not a fraction", "Write it like 1/10.");
            }
        }
        return text;
    }
}
