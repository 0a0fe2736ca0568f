package org.anonvote.tables;

import java.util.function.Consumer;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Text;
import org.anonvote.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** The rows of a survey, one for each respondent. They are streamed, and never held. */
record Respondents(Text text, SurveyHeader header) {
    static Respondents of(Source source, @Nullable String sheet) {
        Text text = Text.of(Workbook.asText(source, sheet));
        return new Respondents(text, SurveyHeader.require(text));
    }

    /** Gives the number of comments that it passed over. */
    long forEach(Consumer<TableRow> action) {
        long comments = 0;
        try (TableRows rows = new TableRows(text, header.delimiter(), SurveyHeader.MOST_COLUMNS)) {
            for (TableRow row : rows) {
                if (!row.isUnder(header.row())) {
                    continue;
                }
                if (row.isComment(0)) {
                    comments++;
                } else {
                    requireHeaded(row);
                    action.accept(row);
                }
            }
            return comments;
        }
    }

    /** Reads the numbers of one column, whose other cells settle its decimal mark. */
    Cells numbersIn(int column) {
        return new Cells(text, header.delimiter(), (row, other) -> other == column && row.isUnder(header.row()));
    }

    private void requireHeaded(TableRow row) {
        int last = row.cells().size() - 1;
        if (last >= header.row().width() && row.filled() > 1) {
            throw row.refusal(
                    last,
                    Words.quoted(row.cell(last)) + " is past the header's last column, so the row's cells have shifted",
                    "Put quotation marks around a cell that has the separator in it.");
        }
    }
}
