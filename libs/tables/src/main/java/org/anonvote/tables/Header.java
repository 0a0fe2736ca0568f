package org.anonvote.tables;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A table's header row, and what each column holds.
 *
 * @param named the position of each column that has a word for its header
 * @param values the ascending positions of the columns that have a value for their header
 */
record Header(TableRow row, char delimiter, Map<Header.Role, Integer> named, List<Integer> values) {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final int MAX_ROWS_ABOVE = 50;
    private static final String EXAMPLE = "type,count,-2,-1,1,2";

    /** What a column may hold, and the headers that say so, without their case, spaces and punctuation. */
    enum Role {
        ENVIRONMENT("environment", "environments?(name)?|env"),
        TYPE("type", "types?|(type)?name"),
        COUNT("count", "counts?|n|agents|seats|members"),
        WELFARE_WEIGHT("welfareWeight", "welfareweights?"),
        RESPECT_UNANIMITY("respectUnanimity", "respectunanimity"),
        TOTAL("total", "total|sum");

        private final String key;
        private final Pattern spellings;

        Role(String key, String spellings) {
            this.key = key;
            this.spellings = Pattern.compile(spellings);
        }

        static Optional<Role> of(String header) {
            String word = word(header);
            return Arrays.stream(values())
                    .filter(role -> role.spellings.matcher(word).matches())
                    .findFirst();
        }
    }

    /** The first row that is like a header under some delimiter. Titles and notes may stand above it. */
    static Header find(Text text) throws IOException {
        InvalidInputException unreadable = null;
        for (char delimiter : DELIMITERS) {
            TableRow row = null;
            try {
                row = firstLikeHeader(text, delimiter);
            } catch (InvalidInputException e) {
                unreadable = e;
            }
            if (row != null) {
                return read(row, delimiter);
            }
        }
        throw new InvalidInputException(
                unreadable == null ? "" : unreadable.place(),
                "the input is not JSON, which begins with { or [, and "
                        + (unreadable == null ? "has no table's header row" : "as a table " + unreadable.problem()),
                "Give JSON with nothing before it, or a table under a header like " + EXAMPLE + ".");
    }

    /** The column's position, or -1. */
    int column(Role role) {
        return named.getOrDefault(role, -1);
    }

    /** Whether the column is an index, or has no header, and so is not read. */
    boolean ignores(int column) {
        return !named.containsValue(column) && Collections.binarySearch(values, column) < 0;
    }

    /** The first column that is read. */
    int first() {
        return Stream.concat(named.values().stream(), values.stream())
                .mapToInt(Integer::intValue)
                .min()
                .orElseThrow();
    }

    private static @Nullable TableRow firstLikeHeader(Text text, char delimiter) throws IOException {
        try (TableRows rows = new TableRows(text, delimiter)) {
            TableRow row = rows.next();
            for (int above = 0; row != null && above < MAX_ROWS_ABOVE; above++, row = rows.next()) {
                long words = row.cells().stream()
                        .flatMap(cell -> Role.of(cell).stream())
                        .filter(role -> role != Role.TOTAL)
                        .count();
                long numbers = row.cells().stream().filter(Cells::isLikeNumber).count();
                if (row.filled() >= 3 && words >= 1 && words + numbers >= 2) {
                    return row;
                }
            }
            return null;
        }
    }

    private static Header read(TableRow row, char delimiter) {
        Map<Role, Integer> named = new EnumMap<>(Role.class);
        List<Integer> values = new ArrayList<>();
        for (int column = 0; column < row.cells().size(); column++) {
            String cell = row.cell(column);
            Optional<Role> role = Role.of(cell);
            boolean leading = named.isEmpty() && values.isEmpty();
            if (Cells.isLikeNumber(cell)) {
                values.add(column);
            } else if (role.isPresent()) {
                if (named.put(role.get(), column) != null) {
                    throw row.refusal(column, "there are two \"" + role.get().key + "\" columns", "Remove one.");
                }
            } else if (!cell.isEmpty() && !(leading && word(cell).matches("|unnamed\\d+|index|idx?|row|no|nr|x"))) {
                throw unknown(row, column);
            }
        }
        if (!named.containsKey(Role.COUNT) || values.isEmpty()) {
            throw new InvalidInputException(
                    row.place(),
                    "the header has no " + (values.isEmpty() ? "values" : "\"count\" column"),
                    "Give the number of agents of each type, and a column for each value: " + EXAMPLE + ".");
        }
        return new Header(row, delimiter, named, values);
    }

    private static InvalidInputException unknown(TableRow row, int column) {
        String cell = row.cell(column);
        String problem = "the header " + Words.quoted(cell) + " is neither a value nor a known column";
        if (cell.matches("X\\.?\\d[\\d.]*")) {
            return row.refusal(column, problem, "R has renamed it: read the table with check.names = FALSE.");
        }
        List<String> known = Arrays.stream(Role.values()).map(role -> role.key).toList();
        return row.refusal(column, problem, Words.suggestion(cell, known) + " Any other header must be a number.");
    }

    private static String word(String header) {
        return Normalizer.normalize(Words.excerpt(header), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
