package org.anonvote.protocol.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.anonvote.protocol.table.Header.Role;
import org.anonvote.protocol.text.Text;
import org.anonvote.protocol.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Streams the environments of a table in the order in which they first appear. An environment's rows need not be
 * adjacent, as long as they fall within a window that bounds the memory used.
 */
public final class EnvironmentTable {
    private static final int WINDOW_CELLS = 200_000;
    private static final int MAX_TYPES = 1_000;

    private final Header header;
    private final Committee committee;
    private final BiConsumer<Environment, List<String>> action;
    private final LinkedHashMap<String, List<Row>> open = new LinkedHashMap<>();
    private final NameSet seen = new NameSet();
    private long openCells;
    private String current = "";
    private @Nullable Row note;

    private EnvironmentTable(Text text, Header header, BiConsumer<Environment, List<String>> action) {
        this.header = header;
        this.committee = new Committee(header, new Cells(text, header));
        this.action = action;
    }

    /** Hands out each environment with its warnings; there is at least one. */
    public static void forEach(Text text, BiConsumer<Environment, List<String>> action) {
        try {
            Header header = Header.find(text);
            EnvironmentTable table = new EnvironmentTable(text, header, action);
            try (Rows rows = new Rows(text, header.delimiter())) {
                for (Row row = rows.next(); row != null; row = rows.next()) {
                    if (row.line() > header.row().line()
                            && !row.cells().equals(header.row().cells())) {
                        table.accept(row);
                    }
                }
            }
            table.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void accept(Row row) {
        if (row.filled() == 1 && !Cells.isLikeNumber(row.cell(row.cells().size() - 1))) {
            // A line of text is a comment, or a footnote if no type follows it.
            note = note != null || row.cell(0).startsWith("#") ? note : row;
            return;
        }
        if (committee.isLabelledTotal(row) && !open.isEmpty()) {
            return;
        }
        if (note != null) {
            throw note.refusal(
                    note.cells().size() - 1,
                    "this row has text but no numbers",
                    "Fill it in or remove it, and separate its cells as the header's are.");
        }
        requireHeaded(row);
        String name = row.cell(header.column(Role.ENVIRONMENT));
        // A merged cell is saved once, in its first row.
        current = name.isEmpty() ? current : name;
        if (!open.containsKey(current) && !seen.add(current)) {
            throw row.refusal(
                    header.column(Role.ENVIRONMENT),
                    "the other rows of environment " + Words.quoted(current) + " are too far above",
                    "Sort the table by environment.");
        }
        List<Row> rows = open.computeIfAbsent(current, first -> new ArrayList<>());
        rows.add(row);
        openCells += row.cells().size();
        if (rows.size() > MAX_TYPES || (openCells > WINDOW_CELLS && open.size() == 1)) {
            throw new TooLargeException(
                    row.place(),
                    "one environment has " + Words.count(rows.size()) + " or more types",
                    "Lower the number of types, or name each environment in a first column \"environment\".");
        }
        while (openCells > WINDOW_CELLS && open.size() > 1) {
            closeEldest();
        }
    }

    /** A stray cell usually means that the row's cells have shifted, and would be misread. */
    private void requireHeaded(Row row) {
        for (int column = header.first(); column < row.cells().size(); column++) {
            if (!row.cell(column).isEmpty() && header.ignores(column)) {
                throw row.refusal(
                        column,
                        Words.quoted(row.cell(column)) + " is in a column that has no header",
                        "Give the row one cell for each header. Put quotation marks around a name or a number that has the separator in it.");
            }
        }
    }

    private void finish() {
        if (open.isEmpty()) {
            throw new InvalidInputException(
                    header.row().place(),
                    "the table has no rows of numbers below its header",
                    "Add a row for each type, and separate its cells as the header's are.");
        }
        while (!open.isEmpty()) {
            closeEldest();
        }
    }

    private void closeEldest() {
        String name = open.keySet().iterator().next();
        List<Row> rows = Objects.requireNonNull(open.remove(name));
        openCells -= rows.stream().mapToLong(row -> row.cells().size()).sum();
        List<String> warnings = new ArrayList<>(0);
        if (note != null && open.isEmpty()) {
            warnings.add(
                    note.place() + " (" + Words.quoted(note.cell(note.cells().size() - 1))
                            + ") has no numbers, and was taken for a footnote.");
        }
        action.accept(committee.environment(name, rows, warnings), warnings);
    }
}
