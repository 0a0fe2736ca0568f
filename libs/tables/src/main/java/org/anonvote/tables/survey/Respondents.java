package org.anonvote.tables.survey;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.cells.Cells;
import org.anonvote.tables.cells.TableRow;
import org.anonvote.tables.cells.TableRows;

/** The rows of a survey, one for each respondent. They are streamed, and never held. */
record Respondents(Text text, SurveyHeader header) {
    /** @param chosen the columns that the user chose, which help to find the header */
    static Respondents of(Text text, List<String> chosen) {
        Optional<SurveyHeader> header =
                text.firstCharacter() == '{' ? Optional.empty() : HeaderSearch.find(text, chosen);
        return new Respondents(
                text,
                header.orElseThrow(() -> new InvalidInputException(
                        "",
                        "the input has no header row with two or more columns",
                        "Give one row for each respondent, under a header, with commas, semicolons, tabs or bars.")));
    }

    /** Hands each row below the header to one of the two. */
    void forEach(Consumer<TableRow> respondents, Consumer<TableRow> comments) {
        int width = header.width();
        try (TableRows rows = new TableRows(text, header.delimiter(), SurveyHeader.MOST_COLUMNS)) {
            for (TableRow row : rows) {
                if (!header.isAbove(row)) {
                    continue;
                }
                if (isComment(row)) {
                    comments.accept(row);
                } else {
                    requireHeaded(row, width);
                    respondents.accept(row);
                }
            }
        }
    }

    /** Reads the numbers of one column, whose other cells settle its decimal mark. */
    Cells numbersIn(int column) {
        return new Cells(text, header.delimiter(), (row, other) -> other == column && header.isAbove(row));
    }

    /** Free text may begin with # too. Between quotation marks and with cells beside it, it is a respondent's. */
    private static boolean isComment(TableRow row) {
        return row.isComment(0) && !(row.beginsQuoted() && row.filled() > 1);
    }

    private static void requireHeaded(TableRow row, int width) {
        int last = row.cells().size() - 1;
        if (last >= width && row.filled() > 1) {
            throw row.refusal(
                    last,
                    Words.quoted(row.cell(last)) + " is past the header's last column, so the row's cells have shifted",
                    "Put quotation marks around a cell that has the separator in it.");
        }
    }
}
