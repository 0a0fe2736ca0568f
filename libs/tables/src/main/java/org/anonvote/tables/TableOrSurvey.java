package org.anonvote.tables;

import java.util.List;
import java.util.Optional;
import org.anonvote.formats.text.Text;
import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.cells.Cells;
import org.anonvote.tables.survey.HeaderSearch;
import org.anonvote.tables.survey.SurveyHeader;
import org.anonvote.tables.types.FirstRows;
import org.anonvote.tables.types.Header;

/** Tells a table of types from a survey, which has one row for each respondent. */
final class TableOrSurvey {
    /** A file with a "count" column and no more rows than this is taken for a table with a mistake in its header. */
    private static final int MOST_TYPES = 20;

    private TableOrSurvey() {}

    /** @throws SurveyInputException if the text is likelier a survey */
    static Header tableHeader(FirstRows firstRows) {
        Text text = firstRows.text();
        Header header;
        try {
            header = Header.find(firstRows);
        } catch (InvalidInputException e) {
            requireNoSurvey(text);
            throw e;
        }
        // A table's header has a negative value in it, which a survey's hardly ever has.
        if (header.row().cells().stream().noneMatch(Cells::isNegative)) {
            requireNoSurvey(text);
        }
        return header;
    }

    private static void requireNoSurvey(Text text) {
        Optional<SurveyHeader> survey = HeaderSearch.find(text, List.of()).filter(TableOrSurvey::isLikelyASurvey);
        if (survey.isPresent()) {
            throw new SurveyInputException(survey.get());
        }
    }

    private static boolean isLikelyASurvey(SurveyHeader header) {
        List<String> names = header.names();
        int rows = header.firstRespondents().size();
        return rows > (names.stream().anyMatch(Header::namesCount) ? MOST_TYPES : 0)
                && header.fit() * 2 > rows
                && names.stream().filter(String::isEmpty).count() <= 1
                && names.stream().filter(Cells::isNumber).count() < 2
                && names.stream().noneMatch(name -> name.contains("{"));
    }
}
