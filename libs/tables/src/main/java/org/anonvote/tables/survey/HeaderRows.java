package org.anonvote.tables.survey;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.anonvote.tables.cells.Cells;
import org.anonvote.tables.cells.TableRow;

/** Recognizes the second and third header rows that survey services write, which would pass for respondents. */
final class HeaderRows {
    /** What SurveyMonkey writes under a question that has no items of its own. */
    private static final Set<String> FILLERS = Set.of("Response", "Open-Ended Response");

    private HeaderRows() {}

    /** The rows at the start of {@code following} that continue the header. */
    static List<TableRow> below(TableRow header, List<TableRow> following) {
        if (following.size() > 1 && hasImportIds(following.get(1))) {
            return following.subList(0, 2);
        }
        if (following.isEmpty()) {
            return List.of();
        }
        TableRow second = following.get(0);
        boolean continues = hasImportIds(second)
                || ((repeatsNames(header, second) || namesItems(header, second))
                        && !sharesAnAnswer(second, following.subList(1, following.size())));
        return continues ? List.of(second) : List.of();
    }

    /** Whether a cell of a lower header row says anything about its column that a person would call it by. */
    static boolean isName(String cell) {
        return !cell.isEmpty() && !FILLERS.contains(cell) && !isImportId(cell);
    }

    /**
     * Whether a row has a cell that one of the others has too, in the same column. SurveyMonkey repeats a choice's
     * header as its answer, so a row with one of its fillers is judged by those alone.
     */
    static boolean sharesAnAnswer(TableRow row, List<TableRow> others) {
        boolean hasFiller = row.cells().stream().anyMatch(FILLERS::contains);
        int[] columns = IntStream.range(0, row.cells().size())
                .filter(column -> hasFiller
                        ? FILLERS.contains(row.cell(column))
                        : !row.cell(column).isEmpty())
                .toArray();
        return others.stream()
                .filter(other -> !other.cells().equals(row.cells()))
                .anyMatch(other -> IntStream.of(columns)
                        .anyMatch(column -> row.cell(column).equals(other.cell(column))));
    }

    /** Qualtrics writes short names, then the questions' text, and then an object with an id for each column. */
    private static boolean hasImportIds(TableRow row) {
        return row.cells().stream().anyMatch(HeaderRows::isImportId);
    }

    private static boolean isImportId(String cell) {
        return cell.startsWith("{") && cell.contains("ImportId");
    }

    /** Without its row of ids, a Qualtrics export still shows itself by "Start Date" under "StartDate". */
    private static boolean repeatsNames(TableRow header, TableRow second) {
        return !header.cells().equals(second.cells())
                && second.cells().stream().noneMatch(Cells::isNumber)
                && IntStream.range(0, header.cells().size())
                        .anyMatch(column -> !header.cell(column).isEmpty()
                                && header.cell(column)
                                        .replace(" ", "")
                                        .equalsIgnoreCase(second.cell(column).replace(" ", "")));
    }

    /** SurveyMonkey writes a question over its first column only, and the items below. Other columns have no item. */
    private static boolean namesItems(TableRow header, TableRow second) {
        if (second.cells().stream().anyMatch(FILLERS::contains)) {
            return true;
        }
        return second.cell(header.start()).isEmpty()
                && second.cells().stream().noneMatch(Cells::isNumber)
                && IntStream.range(header.start(), second.cells().size())
                        .anyMatch(column -> header.cell(column).isEmpty()
                                && !second.cell(column).isEmpty());
    }
}
