package org.anonvote.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.Header.Role;

/**
 * The header of a file with one row for each respondent.
 *
 * @param rowsSeen how many of the rows below it were looked at
 * @param fit how many of those are as wide as it is
 */
record SurveyHeader(TableRow row, char delimiter, int rowsSeen, long fit) {
    static final int MOST_COLUMNS = 20_000;

    private static final int FIRST_ROWS = 60;
    private static final int MOST_TYPES = 20;
    private static final int MOST_LISTED = 100;

    private static final Comparator<SurveyHeader> BY_FIT = Comparator.<SurveyHeader>comparingLong(
                    header -> header.fit * header.row.width())
            .thenComparingInt(header -> header.row.width());

    /** Under the separator that puts the most cells in rows as wide as the header. */
    static Optional<SurveyHeader> find(Text text) {
        SurveyHeader best = null;
        for (char delimiter : TableRows.DELIMITERS) {
            SurveyHeader header = among(firstRows(text, delimiter), delimiter).orElse(null);
            if (header != null && (best == null || BY_FIT.compare(header, best) > 0)) {
                best = header;
            }
        }
        return Optional.ofNullable(best);
    }

    static SurveyHeader require(Text text) {
        int first = text.firstCharacter();
        return (first == '{' ? Optional.<SurveyHeader>empty() : find(text))
                .orElseThrow(() -> new InvalidInputException(
                        "",
                        "the input has no header row with two or more columns",
                        "Give one row for each respondent, under a header, with commas, semicolons, tabs or bars."));
    }

    /** As many as can be read: the pass over the whole file reports a faulty row, if this is its separator. */
    private static List<TableRow> firstRows(Text text, char delimiter) {
        List<TableRow> first = new ArrayList<>();
        try (TableRows rows = new TableRows(text, delimiter, MOST_COLUMNS)) {
            for (TableRow row = rows.next(); row != null && first.size() < FIRST_ROWS; row = rows.next()) {
                if (row.width() > 1) {
                    first.add(row);
                }
            }
            return first;
        } catch (InvalidInputException unreadable) {
            return first;
        }
    }

    /** The first row that is as long as most, since titles are shorter. */
    private static Optional<SurveyHeader> among(List<TableRow> rows, char delimiter) {
        int[] sizes = rows.stream()
                .filter(row -> !row.isComment(0))
                .mapToInt(row -> row.cells().size())
                .sorted()
                .toArray();
        int usual = sizes.length == 0 ? 2 : Math.max(2, sizes[sizes.length / 2]);
        for (int at = 0; at < rows.size(); at++) {
            TableRow row = rows.get(at);
            boolean isLong = row.cells().size() >= usual || (row.width() >= usual && 2 * row.filled() > usual);
            if (isLong && row.filled() > 1 && !row.isComment(0) && !isBanner(at, rows)) {
                Optional<TableRow> above = at > 0 && isRespondent(row, rows.subList(at + 1, rows.size()))
                        ? asHeaderOf(rows.get(at - 1), row)
                        : Optional.empty();
                TableRow header = above.orElse(row);
                List<TableRow> below = rows.subList(above.isPresent() ? at : at + 1, rows.size());
                long fit = below.stream()
                        .filter(other -> other.width() == header.width())
                        .count();
                return Optional.of(new SurveyHeader(header, delimiter, below.size(), fit));
            }
        }
        return Optional.empty();
    }

    /** A row with gaps that groups the columns of the full header below it. */
    private static boolean isBanner(int at, List<TableRow> rows) {
        return at + 2 < rows.size()
                && rows.get(at).filled() < rows.get(at).cells().size() - 1
                && rows.get(at + 1).cells().stream().distinct().count()
                        == rows.get(at + 1).width()
                && !isRespondent(rows.get(at + 1), rows.subList(at + 2, rows.size()));
    }

    /** A header may begin with #, and R's write.table gives the row names no cell in it. */
    private static Optional<TableRow> asHeaderOf(TableRow above, TableRow respondent) {
        if (above.width() == respondent.width() - 1 && above.filled() == above.width()) {
            return Optional.of(above.shifted());
        }
        return above.isComment(0) && above.width() == respondent.width() ? Optional.of(above) : Optional.empty();
    }

    /** Unlike a header, it begins with a number, or has an answer that others gave too. */
    private static boolean isRespondent(TableRow row, List<TableRow> below) {
        return Cells.isNumber(row.cell(0).replace("#", ""))
                || below.stream()
                        .filter(other -> !other.cells().equals(row.cells()))
                        .anyMatch(other -> IntStream.range(0, row.cells().size())
                                .anyMatch(column -> !row.cell(column).isEmpty()
                                        && row.cell(column).equals(other.cell(column))));
    }

    int size() {
        return row.cells().size();
    }

    String name(int column) {
        return Label.unquoted(row.cell(column));
    }

    /** The column with this header, or else this number from 1. With # in front, it is the number. */
    int column(String given, String option) {
        String key = Label.key(given);
        int[] named = IntStream.range(0, size())
                .filter(column -> Label.key(name(column)).equals(key))
                .toArray();
        int number = key.matches("#?\\d{1,6}") ? Integer.parseInt(key.replace("#", "")) : 0;
        if (number >= 1 && number <= size() && (named.length == 0 || key.startsWith("#"))) {
            return number - 1;
        }
        if (named.length == 1) {
            return named[0];
        }
        throw unchosen(
                option,
                "the file has " + (named.length == 0 ? "no column " : "several columns ") + Words.quoted(given));
    }

    InvalidInputException unchosen(String option, String problem) {
        return new InvalidInputException(
                option, problem, "Give the header or the number of one of these: " + listed() + ".");
    }

    /** Whether a file that is no table is likelier a survey than a table with a mistake in its header. */
    boolean isLikely() {
        boolean hasCount = row.cells().stream().anyMatch(cell -> Role.of(cell).equals(Optional.of(Role.COUNT)));
        return rowsSeen > (hasCount ? MOST_TYPES : 0)
                && fit * 2 > rowsSeen
                && row.filled() >= size() - 1
                && row.cells().stream().filter(Cells::isNumber).count() < 2
                && row.cells().stream().noneMatch(cell -> cell.contains("{"));
    }

    String listed() {
        String first = IntStream.range(0, Math.min(size(), MOST_LISTED))
                .mapToObj(column -> (column + 1) + " " + Label.quoted(name(column)))
                .collect(Collectors.joining(", "));
        return size() > MOST_LISTED ? first + " and " + Words.count(size() - MOST_LISTED) + " more" : first;
    }
}
