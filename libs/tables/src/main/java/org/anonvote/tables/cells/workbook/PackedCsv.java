package org.anonvote.tables.cells.workbook;

import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.anonvote.formats.text.Source;
import org.apache.commons.io.function.Uncheck;

/** Writes each row on the line of its number. The text is kept compressed, so it takes less memory than the workbook. */
final class PackedCsv implements AutoCloseable {
    private static final Pattern LINE_BREAKS = Pattern.compile("\\R");

    private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
    private final Writer out =
            new BufferedWriter(new OutputStreamWriter(new DeflaterOutputStream(packed), StandardCharsets.UTF_8));
    private long written;
    private int line;
    private int width;

    /** A row is padded to the widest so far, as a spreadsheet pads the rows of its own CSV. */
    void write(SheetRow row) {
        for (line++; line < row.number(); line++) {
            append("\n");
        }
        if (!row.cells().isEmpty()) {
            width = Math.max(width, row.cells().lastKey() + 1);
            for (int column = 0; column < width; column++) {
                if (column > 0) {
                    append(",");
                }
                SheetCell cell = row.cells().get(column);
                if (cell != null) {
                    append(cell.isNumber() ? cell.text() : quoted(cell.text()));
                }
            }
        }
        append("\n");
    }

    Source finish() {
        close();
        byte[] bytes = packed.toByteArray();
        return () -> new InflaterInputStream(new ByteArrayInputStream(bytes));
    }

    @Override
    public void close() {
        Uncheck.run(out::close);
    }

    /** The text has its own limit, since a small sheet may repeat a long shared string or have one far-off cell. */
    private void append(String text) {
        written += text.length();
        if (written > WorkbookArchive.MOST_BYTES) {
            throw WorkbookArchive.tooLarge();
        }
        Uncheck.run(() -> out.write(text));
    }

    private static String quoted(String text) {
        return '"' + LINE_BREAKS.matcher(text).replaceAll(" ").replace("\"", "\"\"") + '"';
    }
}
