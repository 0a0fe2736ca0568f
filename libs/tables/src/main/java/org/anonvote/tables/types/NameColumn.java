package org.anonvote.tables.types;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.anonvote.formats.text.Words;
import org.anonvote.tables.cells.Cells;
import org.anonvote.tables.cells.TableRow;
import org.anonvote.tables.cells.TotalNames;
import org.anonvote.tables.types.Header.Role;

/** In a table without a "type" column, the one column of text holds the types' names. */
final class NameColumn {

    private NameColumn() {}

    static OptionalInt find(FirstRows firstRows, Header header) {
        List<TableRow> rows = firstRows.splitAt(header.delimiter()).stream()
                .filter(row -> row.isUnder(header.row()) && row.filled() > 1 && !row.isComment(header.first()))
                .toList();
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        int[] columns = IntStream.range(0, width)
                .filter(column -> header.ignores(column) && isText(rows, column, column < header.first()))
                .toArray();
        if (columns.length != 1) {
            return OptionalInt.empty();
        }
        requireNoEnvironments(header, rows, columns[0]);
        return OptionalInt.of(columns[0]);
    }

    /** Before the other columns, some text is enough. Among them, a number or a gap means that cells have shifted. */
    private static boolean isText(List<TableRow> rows, int column, boolean leading) {
        List<String> cells = rows.stream().map(row -> row.cell(column)).toList();
        return leading
                ? cells.stream().anyMatch(cell -> isName(cell) && !TotalNames.matches(cell))
                : cells.stream().allMatch(NameColumn::isName);
    }

    private static boolean isName(String cell) {
        return !cell.isEmpty() && !Cells.isNumber(cell) && !cell.matches("(?i)true|false|na|nan|n/a|-");
    }

    /** Under "scenario" or "year", a name that comes again is likelier an environment's than a type's. */
    private static void requireNoEnvironments(Header header, List<TableRow> rows, int column) {
        if (header.column(Role.ENVIRONMENT) >= 0 || !header.isOwn(column)) {
            return;
        }
        Set<String> seen = new HashSet<>();
        for (TableRow row : rows) {
            String name = row.cell(column);
            if (!TotalNames.matches(name) && (name.isEmpty() || !seen.add(name))) {
                throw header.row()
                        .refusal(
                                column,
                                "the column " + Words.quoted(header.row().cell(column))
                                        + " may name types or environments, as " + row.place()
                                        + " has no new name in it",
                                "Call it \"type\" or \"environment\".");
            }
        }
    }
}
