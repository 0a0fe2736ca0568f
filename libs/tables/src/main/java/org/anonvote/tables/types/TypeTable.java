package org.anonvote.tables.types;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.anonvote.tables.cells.Cells;
import org.anonvote.tables.cells.TableRow;
import org.anonvote.tables.cells.TableRows;
import org.anonvote.tables.types.Header.Role;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Streams the environments of a table in the order in which they first appear. An environment's rows need not be
 * adjacent, as long as they fall within a window that bounds the memory used.
 */
public final class TypeTable {
    private static final int WINDOW_CELLS = 200_000;
    private static final int MAX_TYPES = 1_000;

    /** A type's numbers with another separator between them than the header's. */
    private static final Pattern UNSPLIT = Pattern.compile("(?:[,;| ]++\\d[\\d.%]*+){3}$");

    private final Header header;
    private final Cells cells;
    private final Committee committee;
    private final Receiver action;
    private final LinkedHashMap<String, EnvironmentRows> open = new LinkedHashMap<>();
    private final NameSet seen = new NameSet();
    private final Margins margins = new Margins();
    private long openCells;
    private EnvironmentRows current = new EnvironmentRows("");
    private @Nullable TableRow footnote;

    /** A row that was left out, and took with it the name that the rows below it would continue. */
    private @Nullable TableRow lostName;

    /** The last environment is held back, to take the notes on the totals that follow it. */
    private Committee.@Nullable TableReading held;

    private RowNotes heldNotes = new RowNotes();

    private TypeTable(Text text, Header header, Receiver action) {
        this.header = header;
        this.cells = new Cells(text, header.delimiter(), header::holdsNumber);
        this.committee = new Committee(header, cells);
        this.action = action;
    }

    /** Takes the environments of a table, one at a time. */
    public interface Receiver {
        /**
         * @param weights each type's cells, in the order of the ascending values
         * @param footnote the warning about the first line of text below the table, if this is the last environment
         * @param notes on the other rows that were left out
         */
        void accept(
                Environment environment, List<List<BigFraction>> weights, List<String> footnote, List<String> notes);
    }

    /** Hands out each environment; there is at least one. */
    public static void forEach(Text text, Header header, Receiver action) {
        TypeTable table = new TypeTable(text, header, action);
        try (TableRows rows = new TableRows(text, header.delimiter())) {
            for (TableRow row : rows) {
                if (row.isUnder(header.row())) {
                    table.accept(row);
                }
            }
        }
        table.finish();
    }

    private void accept(TableRow row) {
        if (row.isComment(header.first())) {
            acceptComment(row);
        } else if (row.filled() == 1 && !Cells.isLikeNumber(row.cell(row.start()))) {
            acceptText(row);
        } else if (Cells.truth(row, header.column(Role.IS_TOTAL)).orElse(false)) {
            leaveOut(row, "a total");
        } else {
            acceptNumbers(RowNumbers.of(row, header, cells));
        }
    }

    private void acceptComment(TableRow row) {
        if (row.filled() > 1 && row.lastLine() > row.line()) {
            throw new InvalidInputException(
                    row.place(),
                    "a quotation mark in this comment takes in the lines below it",
                    "Close it, or remove it.");
        }
        if (row.cells().stream()
                .anyMatch(cell -> Cells.isNumber(cell.replace("#", "").strip()))) {
            leaveOut(row, "a comment");
        }
    }

    private void leaveOut(TableRow row, String why) {
        (open.isEmpty() ? heldNotes : current.notes()).leftOut(row, why);
        String name = row.cell(header.column(Role.ENVIRONMENT)).replaceFirst("^[# ]+", "");
        if (!name.isEmpty() && !name.equals(current.name())) {
            lostName = row;
        }
    }

    /** A line of text is a footnote, if no type follows it. */
    private void acceptText(TableRow row) {
        if (UNSPLIT.matcher(row.cell(row.start())).find()) {
            throw withoutNumbers(row);
        }
        if (footnote == null) {
            footnote = row;
        } else {
            current.notes().leftOut(row, "a footnote");
        }
    }

    private void acceptNumbers(RowNumbers numbers) {
        TableRow row = numbers.row();
        EnvironmentRows group = groupOf(row);
        group.add(numbers, current);
        current = group;
        if (!numbers.isNamedAsTotal() && !group.isNamedAsTotal()) {
            if (footnote != null) {
                throw withoutNumbers(footnote);
            }
            requireHeaded(row);
            margins.addType(numbers);
        }
        openCells += row.cells().size();
        if (openCells > WINDOW_CELLS && open.size() == 1) {
            throw tooManyTypes(group);
        }
        while (openCells > WINDOW_CELLS && open.size() > 1) {
            closeEldest();
        }
    }

    private EnvironmentRows groupOf(TableRow row) {
        int column = header.column(Role.ENVIRONMENT);
        if (row.cell(column).isEmpty() && lostName != null) {
            throw row.refusal(
                    column,
                    "this row continues the environment of " + lostName.place() + ", which is left out",
                    "Name its environment here.");
        }
        lostName = null;
        // A merged cell is saved once, in its first row.
        String name = row.cell(column).isEmpty() ? current.name() : row.cell(column);
        String key = loosely(name);
        EnvironmentRows group = open.get(key);
        if (group == null) {
            group = new EnvironmentRows(name);
            open.put(key, group);
        } else if (!group.name().equals(name)) {
            throw row.refusal(
                    column,
                    Words.quoted(name) + " is nearly the " + Words.quoted(group.name()) + " of "
                            + group.rows().get(0).row().place(),
                    "Spell them alike if they are one environment, and more differently if they are two.");
        }
        return group;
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
        while (!open.isEmpty()) {
            closeEldest();
        }
        if (held == null) {
            throw new InvalidInputException(
                    header.row().place(),
                    "the table has no rows of numbers below its header",
                    "Add a row for each type, and separate its cells as the header's are.");
        }
        List<String> warning = footnote == null
                ? List.of()
                : List.of(footnote.described() + " has no numbers, and was taken for a footnote.");
        action.accept(held.environment(), held.weights(), warning, heldNotes.sentences());
    }

    private void closeEldest() {
        String key = open.keySet().iterator().next();
        EnvironmentRows group = Objects.requireNonNull(open.remove(key));
        List<RowNumbers> rows = group.rows();
        openCells -= rows.stream().mapToLong(row -> row.row().cells().size()).sum();
        if (rows.stream().noneMatch(this::isSettled) && margins.areTotals(group, open.isEmpty())) {
            rows.forEach(row -> group.notes().leftOut(row.row(), "a total"));
        } else {
            List<TableRow> types = types(group);
            if (!types.isEmpty()) {
                requireFirst(key, group);
                hold(committee.environment(group.name(), types));
            }
        }
        heldNotes.addAll(group.notes());
    }

    private void requireFirst(String key, EnvironmentRows group) {
        if (!seen.add(key)) {
            TableRow first = group.rows().get(0).row();
            throw first.refusal(
                    header.column(Role.ENVIRONMENT),
                    "the other rows of environment " + Words.quoted(group.name()) + " are too far above",
                    "Sort the table by environment.");
        }
    }

    private List<TableRow> types(EnvironmentRows group) {
        List<RowNumbers> rows = group.rows();
        if (rows.size() > MAX_TYPES) {
            throw tooManyTypes(group);
        }
        List<RowNumbers> types = Totals.without(rows, this::isSettled, margins.types());
        for (RowNumbers row : rows) {
            if (!types.contains(row)) {
                group.notes().leftOut(row.row(), "a total");
            } else if (row.isNamedAsTotal() || group.isNamedAsTotal()) {
                requireHeaded(row.row());
                margins.addType(row);
                if (!isSettled(row)
                        && (row.isNamedAsTotal() ? types.size() > 1 : row.type().isEmpty())) {
                    group.notes().add(row.row(), "does not add up other rows, and was read as a type");
                }
            }
        }
        return types.stream().map(RowNumbers::row).toList();
    }

    private boolean isSettled(RowNumbers row) {
        return !row.row().cell(header.column(Role.IS_TOTAL)).isEmpty();
    }

    private void hold(Committee.TableReading environment) {
        if (held != null) {
            action.accept(held.environment(), held.weights(), List.of(), heldNotes.sentences());
            heldNotes = new RowNotes();
        }
        held = environment;
    }

    private static TooLargeException tooManyTypes(EnvironmentRows group) {
        List<RowNumbers> rows = group.rows();
        return new TooLargeException(
                rows.get(rows.size() - 1).row().place(),
                "one environment has " + Words.count(rows.size()) + " or more types",
                "Lower the number of types, or name each environment in a first column \"environment\".");
    }
}
