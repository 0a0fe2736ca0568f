package org.anonvote.tables;

import java.util.List;
import java.util.function.Function;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Text;
import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.survey.SurveyColumns;
import org.anonvote.tables.types.FirstRows;
import org.jspecify.annotations.Nullable;

/** What a file holds, for a page that must ask which sheet and which columns to use. */
public final class Inspection {
    private Inspection() {}

    /** The names of a workbook's sheets; and once the sheet is settled, the {@code survey} if it is one. */
    public static Json json(Source source, @Nullable String sheet) {
        List<String> sheets = Workbook.sheets(source);
        Text text = sheet != null || sheets.size() < 2
                ? Text.of(Workbook.withDoubts(source, sheet).csv())
                : null;
        Json survey = text != null && isSurvey(text) ? SurveyColumns.json(text) : null;
        return Json.object(
                out -> out.put("sheets", Json.list(sheets, Json::of)).optional("survey", survey, Function.identity()));
    }

    private static boolean isSurvey(Text text) {
        int first = text.firstCharacter();
        if (first < 0) {
            throw new InvalidInputException("", "the file is empty", "Give a table, a survey or JSON.");
        }
        try {
            if (first != '{' && first != '[') {
                TableOrSurvey.tableHeader(new FirstRows(text));
            }
            return false;
        } catch (SurveyInputException survey) {
            return true;
        }
    }
}
