package org.anonvote.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Text;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.anonvote.tables.cells.Cells;
import org.anonvote.tables.cells.TableRow;
import org.anonvote.tables.cells.TableRows;
import org.anonvote.tables.types.Header;

/** Reads what is pasted into the page's form: a table with its header, or else a block of cells between tabs. */
public final class PastedCells {
    private static final int MOST_CELLS = 10_000;
    private static final String AS_A_FILE = "Save the table as a file, and submit that.";

    private PastedCells() {}

    /** {@code environment}, {@code weights} and {@code warnings} for a table; {@code rows} for a block. */
    public static Json json(Source source) {
        Text text = Text.of(source);
        if (text.firstCharacter() < 0) {
            throw new InvalidInputException("", "the cells are empty", "Copy some that are not.");
        }
        return Header.isIn(text) ? table(text) : block(text);
    }

    private static Json table(Text text) {
        List<TableEnvironment> read = new ArrayList<>();
        EnvironmentTable.forEach(text, environment -> {
            if (!read.isEmpty()) {
                throw new InvalidInputException("", "the table has several environments, and the form one", AS_A_FILE);
            }
            read.add(environment);
        });
        TableEnvironment table = read.get(0);
        return Json.object(out -> out.put("environment", EnvironmentJson.of(table.environment()))
                .put("weights", Json.list(table.weights(), type -> Json.list(type, Json::exact)))
                .nonEmpty("warnings", table.warnings(), Json::of));
    }

    private static Json block(Text text) {
        Cells cells = new Cells(text, '\t', (row, column) -> true);
        List<List<Json>> block = new ArrayList<>();
        try (TableRows rows = new TableRows(text, '\t')) {
            long width = 0;
            long line = 0;
            for (TableRow row : rows) {
                long blanks = row.line() - line - 1;
                line = row.lastLine();
                width = Math.max(width, row.width());
                if ((block.size() + blanks + 1) * width > MOST_CELLS) {
                    throw new TooLargeException(row.place(), "there are too many cells for the form", AS_A_FILE);
                }
                block.addAll(Collections.nCopies((int) blanks, List.of()));
                block.add(IntStream.range(0, row.width())
                        .mapToObj(column -> cell(row, column, cells))
                        .toList());
            }
        }
        return Json.object(out -> out.put("rows", Json.list(block, row -> Json.list(row, Function.identity()))));
    }

    private static Json cell(TableRow row, int column, Cells cells) {
        String number = cells.numberIfAny(row, column).map(Numerals::text).orElse(null);
        return Json.object(out -> out.put("text", row.cell(column)).optional("number", number, Json::of));
    }
}
