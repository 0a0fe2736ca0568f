package org.anonvote.tables;

import java.util.function.Consumer;
import org.anonvote.formats.text.Text;
import org.anonvote.tables.types.FirstRows;
import org.anonvote.tables.types.Header;
import org.anonvote.tables.types.StackedTables;
import org.anonvote.tables.types.TypeTable;

/** Reads a table that has one row for each type, and may hold many environments. */
public final class EnvironmentTable {
    private EnvironmentTable() {}

    /** Hands out each environment; there is at least one. A survey is refused, with a pointer to {@code tabulate}. */
    public static void forEach(Text text, Consumer<TableEnvironment> action) {
        TypeTable.forEach(
                text,
                checkedHeader(text),
                (environment, weights, footnote, notes) ->
                        action.accept(new TableEnvironment(environment, weights, footnote, notes)));
    }

    /** The first rows are needed only within this method, so they take no memory while the table is read. */
    private static Header checkedHeader(Text text) {
        FirstRows firstRows = new FirstRows(text);
        Header header = TableOrSurvey.tableHeader(firstRows);
        StackedTables.requireNone(firstRows, header);
        return header;
    }
}
