package org.anonvote.tables.cells;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** The rows of a table that are not blank, one at a time. Each is given once, however it is asked for. */
public final class TableRows implements Iterable<TableRow>, AutoCloseable {
    public static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    private static final int MAX_ROW = 1_000_000;
    private static final int MAX_CELLS = 1_000;
    private static final int FIRST_CELLS = 50_000;
    private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\uFEFF\\u001A\\u200E\\u200F]");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private final QuotedLines quotedLines = new QuotedLines();
    private final char delimiter;
    private final int mostCells;
    private long readForRow;
    private long line;

    public TableRows(Text text, char delimiter) {
        this(text, delimiter, MAX_CELLS);
    }

    public TableRows(Text text, char delimiter, int mostCells) {
        this.delimiter = delimiter;
        this.mostCells = mostCells;
        parser = Uncheck.get(() -> open(text));
        records = parser.iterator();
    }

    private CSVParser open(Text text) throws IOException {
        Reader bounded = new FilterReader(text.open()) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                if (readForRow > MAX_ROW) {
                    throw new TooLargeException(
                            "line " + (line + 1),
                            "the row is longer than " + Words.count(MAX_ROW) + " characters",
                            "Check that its quotation marks are closed.");
                }
                int read = super.read(buffer, offset, length);
                readForRow += read;
                quotedLines.watch(buffer, offset, read);
                return read;
            }
        };
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get()
                .parse(bounded);
    }

    @Override
    public Iterator<TableRow> iterator() {
        return Stream.generate(this::next).takeWhile(Objects::nonNull).iterator();
    }

    /** The rows of the first some thousands of cells, which are enough to tell what a table's columns hold. */
    public static List<TableRow> first(Text text, char delimiter) {
        List<TableRow> first = new ArrayList<>();
        try (TableRows rows = new TableRows(text, delimiter)) {
            long cells = 0;
            for (TableRow row = rows.next(); row != null && cells < FIRST_CELLS; row = rows.next()) {
                first.add(row);
                cells += row.cells().size();
            }
        }
        return first;
    }

    /** Null at the end. */
    public @Nullable TableRow next() {
        try {
            while (records.hasNext()) {
                List<String> cells = new ArrayList<>();
                CSVRecord record = records.next();
                record.forEach(cell -> cells.add(clean(cell)));
                int width = cells.size();
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                boolean beginsQuoted = quotedLines.beginsAt(record.getCharacterPosition());
                long start = line + 1;
                line = parser.getCurrentLineNumber();
                readForRow = 0;
                if (line > start && record.stream().anyMatch(cell -> holdsRows(cell, width))) {
                    throw new InvalidInputException(
                            "line " + start,
                            "a quotation mark here takes in the rows down to line " + line,
                            "Close it, or remove it.");
                }
                if (cells.size() > mostCells) {
                    throw new TooLargeException(
                            "line " + start,
                            "the row has " + Words.count(cells.size()) + " cells",
                            "Give at most " + Words.count(mostCells) + " columns.");
                }
                if (!cells.isEmpty()) {
                    return new TableRow(start, line, cells, width, beginsQuoted);
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new InvalidInputException(
                        "line " + (line + 1), "a quotation mark is opened and never closed", "Close it, or remove it.");
            }
            throw e;
        }
    }

    /** Whether the whole lines within a cell are as wide as rows. One line of prose may have so many commas by chance. */
    private boolean holdsRows(String cell, int width) {
        List<String> lines = cell.lines().toList();
        return width > 1
                && lines.size() > (delimiter == ',' ? 3 : 2)
                && lines.subList(1, lines.size() - 1).stream()
                        .allMatch(inner ->
                                inner.chars().filter(c -> c == delimiter).count() == width - 1);
    }

    @Override
    public void close() {
        Uncheck.run(parser::close);
    }

    public static String clean(String cell) {
        if (isClean(cell)) {
            return cell;
        }
        String visible = INVISIBLE.matcher(cell).replaceAll("");
        return Normalizer.normalize(SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
    }

    /** Nearly every cell is ASCII with single spaces between its words, and is spared the regular expressions. */
    private static boolean isClean(String cell) {
        char before = ' ';
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c < ' ' || c >= 0x7F || (c == ' ' && before == ' ')) {
                return false;
            }
            before = c;
        }
        return before != ' ' || cell.isEmpty();
    }
}
