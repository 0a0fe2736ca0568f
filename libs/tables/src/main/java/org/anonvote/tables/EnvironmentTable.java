package org.anonvote.tables;

import java.util.function.Consumer;
import org.anonvote.formats.text.Text;
import org.anonvote.tables.types.TypeTable;

/** Reads a table that has one row for each type, and may hold many environments. */
public final class EnvironmentTable {
    private EnvironmentTable() {}

    /** Hands out each environment; there is at least one. A survey is refused, with a pointer to {@code tabulate}. */
    public static void forEach(Text text, Consumer<TableEnvironment> action) {
        TypeTable.forEach(
                text,
                TableOrSurvey.tableHeader(text),
                (environment, weights, footnote, notes) ->
                        action.accept(new TableEnvironment(environment, weights, footnote, notes)));
    }
}
