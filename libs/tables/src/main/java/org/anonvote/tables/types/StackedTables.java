package org.anonvote.tables.types;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.anonvote.tables.cells.Cells;
import org.anonvote.tables.cells.TableRow;
import org.anonvote.tables.cells.TotalNames;
import org.anonvote.tables.types.Header.Role;

/** Without an environment column, tables of several committees one below the other would be read as one committee. */
public final class StackedTables {

    private StackedTables() {}

    /** Refuses types that come again under a new heading, or beside another label in a column that is not read. */
    public static void requireNone(FirstRows firstRows, Header header) {
        if (header.column(Role.ENVIRONMENT) >= 0) {
            return;
        }
        Map<String, String> settings = new HashMap<>();
        Set<String> repeated = new HashSet<>();
        long heading = 0;
        for (TableRow row : firstRows.splitAt(header.delimiter())) {
            String type = row.cell(header.column(Role.TYPE));
            if (!row.isUnder(header.row()) || row.filled() == 1) {
                heading = row.line();
            } else if (!type.isEmpty() && !row.isComment(header.first()) && !TotalNames.matchesType(type)) {
                String setting = heading + " "
                        + row.cells().stream()
                                .limit(header.first())
                                .filter(cell -> !Cells.isNumber(cell))
                                .toList();
                if (!settings.computeIfAbsent(type, first -> setting).equals(setting)
                        && repeated.add(type)
                        && repeated.size() > 1) {
                    throw row.refusal(
                            header.column(Role.TYPE),
                            "the types' names come again, so the table may hold several committees",
                            "Name each row's committee in a column \"environment\".");
                }
            }
        }
    }
}
