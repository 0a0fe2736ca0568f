package org.anonvote.tables.types;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Restriction;
import org.anonvote.tables.cells.Cells;
import org.anonvote.tables.cells.TableRow;
import org.anonvote.tables.cells.TableRows;
import org.anonvote.tables.cells.TotalNames;
import org.jspecify.annotations.Nullable;

/**
 * A table's header row, and what each column holds.
 *
 * @param named the position of each column that has a word for its header
 * @param restrictions the position of each column that is headed by a restriction
 * @param values the ascending positions of the columns that have a value for their header
 * @param totals the positions of the columns that are headed as totals, and are not read
 */
public record Header(
        TableRow row,
        char delimiter,
        Map<Header.Role, Integer> named,
        Map<Restriction, Integer> restrictions,
        List<Integer> values,
        List<Integer> totals) {
    private static final int MAX_ROWS_ABOVE = 50;
    private static final Pattern INDEX = Pattern.compile("|unnamed\\d+|index|idx?|row|no|nr|x");
    public static final String EXAMPLE = "type,count,-2,-1,1,2";

    /** What a column may hold, and the headers that say so, without their case, spaces and punctuation. */
    enum Role {
        ENVIRONMENT("environment", "environments?(name)?|env"),
        TYPE("type", "types?|(type)?name"),
        COUNT("count", "counts?|n|agents|seats|members"),
        WELFARE_WEIGHT("welfareWeight", "welfareweights?"),
        RESPONDENTS("respondents", "respondents"),
        IS_TOTAL("isTotal", "istotal");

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
    public static Header find(FirstRows firstRows) {
        Text text = firstRows.text();
        InvalidInputException unreadable = null;
        Map<Character, TableRow> commented = new LinkedHashMap<>();
        for (char delimiter : TableRows.DELIMITERS) {
            TableRow row = null;
            try {
                row = firstLikeHeader(text, delimiter);
            } catch (InvalidInputException e) {
                unreadable = e;
            }
            if (row != null && !row.isComment(0)) {
                return read(row, delimiter).withNames(firstRows);
            }
            if (row != null) {
                commented.put(delimiter, row);
            }
        }
        if (!commented.isEmpty()) {
            Map.Entry<Character, TableRow> first =
                    commented.entrySet().iterator().next();
            return read(first.getValue(), first.getKey()).withNames(firstRows);
        }
        if (unreadable == null) {
            requireNoBareValues(text);
        }
        throw new InvalidInputException(
                unreadable == null ? "" : unreadable.place(),
                "the input is not JSON, which begins with { or [, and "
                        + (unreadable == null ? "has no table's header row" : "as a table " + unreadable.problem()),
                "Give JSON with nothing before it, or a table under a header like " + EXAMPLE + ".");
    }

    /** A first row of values, with at most a word before them, is a header that lacks only its "count" column. */
    private static void requireNoBareValues(Text text) {
        for (char delimiter : TableRows.DELIMITERS) {
            List<TableRow> rows = TableRows.first(text, delimiter).stream()
                    .filter(row -> row.filled() > 1 && !row.isComment(0))
                    .toList();
            if (rows.size() > 1 && hasOnlyValues(rows.get(0))) {
                throw lacking(rows.get(0), "\"count\" column");
            }
        }
    }

    private static boolean hasOnlyValues(TableRow row) {
        return row.cells().stream().filter(Cells::isNumber).count() > 1
                && row.cells().stream().skip(1).allMatch(cell -> Cells.isNumber(cell) || TotalNames.matches(cell));
    }

    private static InvalidInputException lacking(TableRow row, String what) {
        return new InvalidInputException(
                row.place(),
                "the header has no " + what,
                "Give the number of agents of each type under \"count\", and a column for each value: " + EXAMPLE
                        + ".");
    }

    /** Whether a column with this header would hold the types' numbers of agents. */
    public static boolean namesCount(String cell) {
        return Role.of(cell).equals(Optional.of(Role.COUNT));
    }

    /** Whether the text has a header: a row like one, and not just a type that happens to be called "members". */
    public static boolean isIn(Text text) {
        for (char delimiter : TableRows.DELIMITERS) {
            TableRow row = firstLikeHeader(text, delimiter);
            if (row != null) {
                return row.cells().stream().anyMatch(Cells::isNegative)
                        || row.cells().stream()
                                        .flatMap(cell -> Role.of(cell).stream())
                                        .count()
                                > 1;
            }
        }
        return false;
    }

    /** Whether the cell is one of the table's numbers. */
    boolean holdsNumber(TableRow other, int column) {
        return column != column(Role.TYPE)
                && column != column(Role.ENVIRONMENT)
                && (other.line() == row.line() || (other.line() > row.line() && !other.isComment(first())));
    }

    /** The column's position, or -1. */
    int column(Role role) {
        return named.getOrDefault(role, -1);
    }

    /** Whether the column is an index, or has no header, and so is not read. */
    boolean ignores(int column) {
        return !named.containsValue(column)
                && !restrictions.containsValue(column)
                && Collections.binarySearch(values, column) < 0
                && !totals.contains(column);
    }

    /** Whether the column has a header that means nothing here, and is not that of an index. */
    boolean isOwn(int column) {
        return ignores(column)
                && !row.cell(column).isEmpty()
                && !(column < first() && INDEX.matcher(word(row.cell(column))).matches());
    }

    /** The first column that is read. */
    int first() {
        int column = 0;
        while (column < row.cells().size() && (ignores(column) || totals.contains(column))) {
            column++;
        }
        return column;
    }

    /** A header may begin with #, as NumPy writes it, but then one further down that does not is the header. */
    private static @Nullable TableRow firstLikeHeader(Text text, char delimiter) {
        try (TableRows rows = new TableRows(text, delimiter)) {
            TableRow commented = null;
            TableRow row = rows.next();
            for (int above = 0; row != null && above < MAX_ROWS_ABOVE; row = rows.next()) {
                above += row.isComment(0) ? 0 : 1;
                if (row.isComment(0)) {
                    commented = isLikeHeader(row) ? row : commented;
                } else if (commented != null && isCounted(row, commented)) {
                    break;
                } else if (isLikeHeader(row)) {
                    return withRowNames(row, rows);
                }
            }
            return commented;
        }
    }

    private static boolean isLikeHeader(TableRow row) {
        long words =
                row.cells().stream().flatMap(cell -> Role.of(cell).stream()).count();
        long numbers = row.cells().stream().filter(Cells::isLikeNumber).count();
        return row.filled() >= 3 && words >= 1 && words + numbers >= 2;
    }

    /** Whether the row is a type under that header: it has a number for its count, and no negative one at all. */
    private static boolean isCounted(TableRow row, TableRow header) {
        return row.cells().stream().noneMatch(Cells::isNegative)
                && IntStream.range(0, header.cells().size())
                        .anyMatch(column -> namesCount(header.cell(column)) && Cells.isNumber(row.cell(column)));
    }

    /** R's write.table gives the row names no header cell at all. */
    private static TableRow withRowNames(TableRow header, TableRows below) {
        if (!namesCount(header.cell(0))) {
            return header;
        }
        TableRow next = below.next();
        if (next == null
                || next.isComment(0)
                || next.cells().size() != header.width() + 1
                || Cells.isNumber(next.cell(0))) {
            return header;
        }
        return header.shifted();
    }

    private static Header read(TableRow row, char delimiter) {
        Map<Role, Integer> named = new EnumMap<>(Role.class);
        Map<Restriction, Integer> restrictions = new EnumMap<>(Restriction.class);
        List<Integer> values = new ArrayList<>();
        List<Integer> totals = new ArrayList<>();
        for (int column = 0; column < row.cells().size(); column++) {
            String cell = row.cell(column);
            Optional<Role> role = Role.of(cell);
            Optional<Restriction> restriction = Arrays.stream(Restriction.values())
                    .filter(option -> word(option.key()).equals(word(cell)))
                    .findFirst();
            if (Cells.isLikeNumber(cell)) {
                values.add(column);
            } else if (role.isPresent()) {
                requireOnce(named.put(role.get(), column), row, column, role.get().key);
            } else if (restriction.isPresent()) {
                requireOnce(
                        restrictions.put(restriction.get(), column),
                        row,
                        column,
                        restriction.get().key());
            } else if (TotalNames.matches(cell)) {
                totals.add(column);
            }
        }
        return new Header(row, delimiter, named, restrictions, values, totals);
    }

    private static void requireOnce(@Nullable Integer earlier, TableRow row, int column, String key) {
        if (earlier != null) {
            throw row.refusal(column, "there are two \"" + key + "\" columns", "Remove one.");
        }
    }

    /** With the column of the types' names found, and every other header known. */
    private Header withNames(FirstRows firstRows) {
        Map<Role, Integer> roles = new EnumMap<>(named);
        OptionalInt names = column(Role.TYPE) < 0 ? NameColumn.find(firstRows, this) : OptionalInt.empty();
        for (int column = 0; column < row.cells().size(); column++) {
            boolean holdsNames = names.equals(OptionalInt.of(column))
                    && !Words.isSlipFor(word(row.cell(column)), Role.ENVIRONMENT.key);
            if (isOwn(column) && !holdsNames) {
                throw unknown(row, column, column(Role.TYPE) < 0);
            }
        }
        if (column(Role.COUNT) < 0 || values.isEmpty()) {
            throw lacking(row, values.isEmpty() ? "values" : "\"count\" column");
        }
        names.ifPresent(column -> roles.put(Role.TYPE, column));
        return new Header(row, delimiter, roles, restrictions, values, totals);
    }

    private static InvalidInputException unknown(TableRow row, int column, boolean mayNameTypes) {
        String cell = row.cell(column);
        String problem = "the header " + Words.quoted(cell) + " is neither a value nor a known column";
        if (cell.matches("X\\.?\\d[\\d.]*")) {
            return row.refusal(column, problem, "R has renamed it: read the table with check.names = FALSE.");
        }
        List<String> known = Stream.concat(
                        Arrays.stream(Role.values()).map(role -> role.key),
                        Arrays.stream(Restriction.values()).map(Restriction::key))
                .toList();
        return row.refusal(
                column,
                problem,
                (mayNameTypes ? "If its column names the types, call it \"type\". " : "")
                        + Words.suggestion(cell, known) + " Any other header must be a number.");
    }

    private static String word(String header) {
        return Normalizer.normalize(Words.excerpt(header), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
