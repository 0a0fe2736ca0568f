package org.anonvote.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.anonvote.tables.Header.Role;
import org.jspecify.annotations.Nullable;

/**
 * Streams the environments of a table in the order in which they first appear. An environment's rows need not be
 * adjacent, as long as they fall within a window that bounds the memory used.
 */
public final class EnvironmentTable {
    private static final int WINDOW_CELLS = 200_000;
    private static final int MAX_TYPES = 1_000;

    /** A type's numbers with another separator between them than the header's. */
    private static final Pattern UNSPLIT = Pattern.compile("(?:[,;| ]++\\d[\\d.%]*+){3}$");

    private final Header header;
    private final Committee committee;
    private final BiConsumer<Environment, List<String>> action;
    private final LinkedHashMap<String, List<TableRow>> open = new LinkedHashMap<>();
    private final NameSet seen = new NameSet();
    private long openCells;
    private String current = "";
    private @Nullable TableRow note;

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
            try (TableRows rows = new TableRows(text, header.delimiter())) {
                for (TableRow row = rows.next(); row != null; row = rows.next()) {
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

    private void accept(TableRow row) {
        if (row.filled() == 1 && !Cells.isLikeNumber(row.cell(row.cells().size() - 1))) {
            // A line of text is a comment, or a footnote if no type follows it.
            if (!row.cell(0).startsWith("#")) {
                if (UNSPLIT.matcher(row.cell(row.cells().size() - 1)).find()) {
                    throw withoutNumbers(row);
                }
                note = note == null ? row : note;
            }
            return;
        }
        if (committee.isLabelledTotal(row) && !open.isEmpty()) {
            return;
        }
        if (note != null) {
            throw withoutNumbers(note);
        }
        requireHeaded(row);
        String name = row.cell(header.column(Role.ENVIRONMENT));
        // A merged cell is saved once, in its first row.
        current = name.isEmpty() ? current : name;
        String key = loosely(current);
        if (!open.containsKey(key) && !seen.add(key)) {
            throw row.refusal(
                    header.column(Role.ENVIRONMENT),
                    "the other rows of environment " + Words.quoted(current) + " are too far above",
                    "Sort the table by environment.");
        }
        List<TableRow> rows = open.computeIfAbsent(key, first -> new ArrayList<>());
        rows.add(row);
        if (!nameOf(rows).equals(current)) {
            throw row.refusal(
                    header.column(Role.ENVIRONMENT),
                    Words.quoted(current) + " is nearly the " + Words.quoted(nameOf(rows)) + " of "
                            + rows.get(0).place(),
                    "Spell them alike if they are one environment, and more differently if they are two.");
        }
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

    private String nameOf(List<TableRow> rows) {
        return rows.get(0).cell(header.column(Role.ENVIRONMENT));
    }

    /** Without the slips of typing that would silently split one environment in two. */
    private static String loosely(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain;
    }

    private static InvalidInputException withoutNumbers(TableRow row) {
        return row.refusal(
                row.cells().size() - 1,
                "this row is one cell of text, with no numbers beside it",
                "Fill it in or remove it, and separate its cells as the header's are.");
    }

    /** A stray cell usually means that the row's cells have shifted, and would be misread. */
    private void requireHeaded(TableRow row) {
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
        List<TableRow> rows =
                Objects.requireNonNull(open.remove(open.keySet().iterator().next()));
        openCells -= rows.stream().mapToLong(row -> row.cells().size()).sum();
        List<String> warnings = new ArrayList<>(0);
        if (note != null && open.isEmpty()) {
            warnings.add(
                    note.place() + " (" + Words.quoted(note.cell(note.cells().size() - 1))
                            + ") has no numbers, and was taken for a footnote.");
        }
        action.accept(committee.environment(nameOf(rows), rows, warnings), warnings);
    }
}
