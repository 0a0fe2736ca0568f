package org.anonvote.tables.types;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.formats.text.Text;
import org.anonvote.tables.cells.TableRow;
import org.anonvote.tables.cells.TableRows;

/**
 * Lets the checks that come before a table is read share its {@linkplain TableRows#first first rows}. Those are parsed
 * only when a check asks for them, as many tables need no such check.
 */
public final class FirstRows {
    private final Text text;
    private final Map<Character, List<TableRow>> byDelimiter = new HashMap<>();

    public FirstRows(Text text) {
        this.text = text;
    }

    /** Returns the whole text that the rows are from. */
    public Text text() {
        return text;
    }

    List<TableRow> splitAt(char delimiter) {
        return byDelimiter.computeIfAbsent(delimiter, unread -> TableRows.first(text, delimiter));
    }
}
