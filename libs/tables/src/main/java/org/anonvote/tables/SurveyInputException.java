package org.anonvote.tables;

import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.survey.SurveyHeader;
import org.anonvote.tables.types.Header;

/** A survey, with one row for each respondent, was given where a table was wanted. */
final class SurveyInputException extends InvalidInputException {
    SurveyInputException(SurveyHeader header) {
        super(
                header.row().place(),
                "this looks like a survey with one row for each respondent, not a table under a header like "
                        + Header.EXAMPLE,
                "Count it first: anonvote tabulate FILE --group COLUMN --answer COLUMN --seats N. Its columns are "
                        + header.listed() + ".");
    }
}
