package org.anonvote.tables;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Text;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads what is pasted into the page's form: a table with its header, or else a block of cells between tabs. */
public final class PastedCells {
    private static final int MOST_CELLS = 10_000;
    private static final String AS_A_FILE = "Save the table as a file, and submit that.";

    private PastedCells() {}

    /** {@code environment}, {@code weights} and {@code warnings} for a table; {@code rows} for a block. */
    public static byte[] toJson(Source source) {
        try {
            Text text = Text.of(source);
            if (text.firstCharacter() < 0) {
                throw new InvalidInputException("", "the cells are empty", "Copy some that are not.");
            }
            return Header.isIn(text) ? table(text) : block(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] table(Text text) {
        List<TableEnvironment> read = new ArrayList<>();
        EnvironmentTable.forEach(text, environment -> {
            if (!read.isEmpty()) {
                throw new InvalidInputException("", "the table has several environments, and the form one", AS_A_FILE);
            }
            read.add(environment);
        });
        TableEnvironment table = read.get(0);
        return Json.object(out -> {
            EnvironmentJson.write(out, table.environment());
            out.writeArrayFieldStart("weights");
            for (List<BigFraction> weights : table.weights()) {
                Json.exacts(out, weights);
            }
            out.writeEndArray();
            Json.warnings(out, table.warnings());
        });
    }

    private static byte[] block(Text text) throws IOException {
        Cells cells = new Cells(text, '\t', (row, column) -> true);
        try (TableRows rows = new TableRows(text, '\t')) {
            return Json.object(out -> {
                out.writeArrayFieldStart("rows");
                long height = 0;
                long width = 0;
                long line = 0;
                for (TableRow row = rows.next(); row != null; row = rows.next()) {
                    long blanks = row.line() - line - 1;
                    line = row.lastLine();
                    height += blanks + 1;
                    width = Math.max(width, row.width());
                    if (height * width > MOST_CELLS) {
                        throw new TooLargeException(row.place(), "there are too many cells for the form", AS_A_FILE);
                    }
                    for (long blank = 0; blank < blanks; blank++) {
                        out.writeStartArray();
                        out.writeEndArray();
                    }
                    write(out, row, cells);
                }
                out.writeEndArray();
            });
        }
    }

    private static void write(JsonGenerator out, TableRow row, Cells cells) throws IOException {
        out.writeStartArray();
        for (int column = 0; column < row.width(); column++) {
            out.writeStartObject();
            out.writeStringField("text", row.cell(column));
            Json.optional(
                    out,
                    "number",
                    cells.numberIfAny(row, column).map(Numerals::text).orElse(null));
            out.writeEndObject();
        }
        out.writeEndArray();
    }
}
