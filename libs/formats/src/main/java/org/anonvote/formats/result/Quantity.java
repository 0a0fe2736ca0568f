package org.anonvote.formats.result;

import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * An exact number as a result gives it.
 *
 * @param exact {@code "p/q"} or {@code "p"}
 * @param value the nearest double, or null if the number is too large for one
 */
public record Quantity(String exact, @Nullable Double value) {
    static Quantity read(Node node) {
        Node exact = node.get("exact");
        String text = exact.string();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && c != '/' && c != '-') {
                throw exact.refusal(Words.quoted(text) + " is not a fraction", "Write it like 1/10.");
            }
        }
        return new Quantity(
                text,
                node.find("value")
                        .map(Node::approximately)
                        .filter(Double::isFinite)
                        .orElse(null));
    }
}
