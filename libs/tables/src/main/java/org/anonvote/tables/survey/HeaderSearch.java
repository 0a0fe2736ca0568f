package org.anonvote.tables.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.formats.text.Text;
import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.cells.Cells;
import org.anonvote.tables.cells.TableRow;
import org.anonvote.tables.cells.TableRows;

/** Finds a survey's separator and its header among the first rows, where titles and notes may stand above it. */
public final class HeaderSearch {
    private static final int FIRST_ROWS = 60;

    /** How many rows of notes, each as wide as a header, may stand above one whose columns were not named. */
    private static final int MOST_WIDE_NOTES = 10;

    private static final Comparator<SurveyHeader> BY_FIT = Comparator.<SurveyHeader>comparingLong(
                    header -> header.fit() * header.row().width())
            .thenComparingInt(header -> header.row().width());

    private final char delimiter;
    private final List<TableRow> rows;

    private HeaderSearch(Text text, char delimiter) {
        this.delimiter = delimiter;
        this.rows = firstRows(text, delimiter);
    }

    /**
     * The header under the separator that puts the most cells in rows as wide as it. A row that has all the chosen
     * columns comes before one that only has the shape of a header.
     *
     * @param chosen the columns that the user chose, by header or by number
     */
    public static Optional<SurveyHeader> find(Text text, List<String> chosen) {
        List<String> names =
                chosen.stream().filter(given -> !SurveyHeader.isPosition(given)).toList();
        List<HeaderSearch> searches = TableRows.DELIMITERS.stream()
                .map(delimiter -> new HeaderSearch(text, delimiter))
                .toList();
        Optional<SurveyHeader> byShape = best(searches.stream().flatMap(search -> search.byShape().stream()));
        if (names.isEmpty() || byShape.filter(header -> header.hasAll(names)).isPresent()) {
            return byShape;
        }
        return best(searches.stream().flatMap(search -> search.byNames(names).stream()))
                .or(() -> byShape);
    }

    /** Of equally good headers, the first. */
    private static Optional<SurveyHeader> best(Stream<SurveyHeader> headers) {
        return headers.reduce((best, next) -> BY_FIT.compare(next, best) > 0 ? next : best);
    }

    /** As many as can be read: the pass over the whole file reports a faulty row, if this is its separator. */
    private static List<TableRow> firstRows(Text text, char delimiter) {
        List<TableRow> first = new ArrayList<>();
        try (TableRows rows = new TableRows(text, delimiter, SurveyHeader.MOST_COLUMNS)) {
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

    /** The first row that has these names, none of which is also an answer in its column. */
    private Optional<SurveyHeader> byNames(List<String> names) {
        return IntStream.range(0, rows.size())
                .mapToObj(at -> headerAt(at, rows.get(at)))
                .filter(header -> header.hasAll(names) && names.stream().noneMatch(header::isAlsoAnAnswer))
                .findFirst();
    }

    /** The first row that is as long as most, since titles are shorter. */
    private Optional<SurveyHeader> byShape() {
        int[] sizes = rows.stream()
                .filter(row -> !row.isComment(0))
                .mapToInt(row -> row.cells().size())
                .sorted()
                .toArray();
        int usual = sizes.length == 0 ? 2 : Math.max(2, sizes[sizes.length / 2]);
        for (int at = 0; at < rows.size(); at++) {
            TableRow row = rows.get(at);
            boolean isLong = row.cells().size() >= usual || (row.width() >= usual && 2 * row.filled() > usual);
            SurveyHeader header = headerAt(at, row);
            if (row.filled() < 2 || row.isComment(0)) {
                continue;
            }
            if (!header.lowerRows().isEmpty()) {
                return Optional.of(header);
            }
            if (isLong && !isBanner(at)) {
                return Optional.of(
                        isRespondent(at)
                                ? aboveOrBelow(at).orElse(header)
                                : below(at).orElse(header));
            }
        }
        return Optional.empty();
    }

    private Optional<SurveyHeader> aboveOrBelow(int at) {
        return above(at).or(() -> below(at));
    }

    /** A header may begin with #, and R's write.table gives the row names no cell in it. */
    private Optional<SurveyHeader> above(int respondent) {
        if (respondent == 0) {
            return Optional.empty();
        }
        TableRow above = rows.get(respondent - 1);
        int width = rows.get(respondent).width();
        if (above.width() == width - 1 && above.filled() == above.width()) {
            return Optional.of(headerAt(respondent - 1, above.shifted()));
        }
        return above.isComment(0) && above.width() == width
                ? Optional.of(headerAt(respondent - 1, above))
                : Optional.empty();
    }

    /** A row with a number in it, such as "wave,1,2024", is a note if a plain header of words follows it closely. */
    private Optional<SurveyHeader> below(int note) {
        if (rows.get(note).cells().stream().noneMatch(Cells::isNumber)) {
            return Optional.empty();
        }
        return IntStream.range(note + 1, Math.min(rows.size() - 1, note + MOST_WIDE_NOTES))
                .filter(this::isPlainHeader)
                .mapToObj(at -> headerAt(at, rows.get(at)))
                .findFirst();
    }

    /** A full row of different words that come nowhere below, of which at least one heads a column of numbers. */
    private boolean isPlainHeader(int at) {
        TableRow row = rows.get(at);
        TableRow next = rows.get(at + 1);
        return row.cells().stream().distinct().count() == row.width()
                && row.width() >= next.cells().size()
                && row.cells().stream().noneMatch(cell -> Cells.isNumber(cell) || Label.isMissing(cell))
                && next.cells().stream().anyMatch(Cells::isNumber)
                && !isRespondent(at);
    }

    /** A row with gaps that groups the columns of the full header below it. */
    private boolean isBanner(int at) {
        return at + 2 < rows.size()
                && rows.get(at).filled() < rows.get(at).cells().size() - 1
                && rows.get(at + 1).cells().stream().distinct().count()
                        == rows.get(at + 1).width()
                && !isRespondent(at + 1);
    }

    /** Unlike a header, it begins with a number, or has an answer that others gave too. */
    private boolean isRespondent(int at) {
        TableRow row = rows.get(at);
        return Cells.isNumber(row.cell(0).replace("#", "")) || HeaderRows.sharesAnAnswer(row, after(at));
    }

    private SurveyHeader headerAt(int at, TableRow row) {
        List<TableRow> lower = HeaderRows.below(row, after(at));
        return new SurveyHeader(row, lower, delimiter, rows.subList(0, at), after(at + lower.size()));
    }

    private List<TableRow> after(int at) {
        return rows.subList(at + 1, rows.size());
    }
}
