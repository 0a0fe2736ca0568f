package org.anonvote.aggregator.result;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A regular expression for PostgreSQL that finds a text in any letter case. PostgreSQL's own {@code lower} follows the
 * database's locale, which may know only ASCII, so each letter's cases are spelt out here.
 */
final class NamePattern {
    /** No later code point has cases. */
    private static final int LAST_CASED = 0x1FFFF;

    private static final int LAST_LATIN = 0xFF;

    /** For each folded letter, the others that fold to it. */
    private static final Map<Integer, List<Integer>> CASES = IntStream.rangeClosed(0, LAST_CASED)
            .filter(c -> folded(c) != c)
            .boxed()
            .collect(Collectors.groupingBy(NamePattern::folded));

    private NamePattern() {}

    /** Names are stored composed, so the text is composed too. */
    static String containing(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(typed -> Stream.concat(
                                Stream.of(folded(typed)), CASES.getOrDefault(folded(typed), List.of()).stream())
                        .map(c -> literal(c, typed))
                        .collect(Collectors.joining("|", "(?:", ")")))
                .collect(Collectors.joining());
    }

    private static int folded(int c) {
        return Character.toLowerCase(Character.toUpperCase(c));
    }

    /** Escapes the expression's own signs, and a Latin letter's rare cases, which the database's encoding may lack. */
    private static String literal(int c, int typed) {
        boolean escaped = c < 0x80 ? !Character.isLetterOrDigit(c) : typed <= LAST_LATIN && c > LAST_LATIN;
        return escaped ? "\\U%08x".formatted(c) : Character.toString(c);
    }
}
