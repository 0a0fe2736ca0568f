package org.anonvote.tables;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Text;
import org.anonvote.model.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** What a file holds, for a page that must ask which sheet and which columns to use. */
public final class Inspection {
    private static final int MOST_LABELS = 200;
    private static final int MOST_IN_ALL = 200_000;

    private Inspection() {}

    /** The names of a workbook's sheets; and once the sheet is settled, the {@code survey} if it is one. */
    public static Json json(Source source, @Nullable String sheet) {
        List<String> sheets = Workbook.sheets(source);
        Text text = sheet != null || sheets.size() < 2 ? Text.of(Workbook.asText(source, sheet)) : null;
        Json survey = text != null && isSurvey(text) ? survey(new Respondents(text, SurveyHeader.require(text))) : null;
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
                Header.find(text);
            }
            return false;
        } catch (SurveyInputException survey) {
            return true;
        }
    }

    private static Json survey(Respondents survey) {
        int width = survey.header().size();
        List<Labels> columns = IntStream.range(0, width)
                .mapToObj(column -> new Labels(column, Math.min(MOST_LABELS, MOST_IN_ALL / width)))
                .toList();
        AtomicLong rows = new AtomicLong();
        survey.forEach(row -> {
            rows.incrementAndGet();
            columns.forEach(labels -> labels.count(row));
        });
        Function<Labels, Json> column =
                labels -> Json.object(out -> out.put("name", survey.header().name(labels.column()))
                        .optional("labels", labels.overflowed() ? null : labels, Inspection::labels));
        return Json.object(out -> out.put("rows", rows.get()).put("columns", Json.list(columns, column)));
    }

    private static Json labels(Labels column) {
        List<Label> labels =
                column.sorted().stream().filter(label -> !label.isMissing()).toList();
        Map<Label, Integer> usual = UsualScale.values(labels);
        return Json.list(
                labels,
                label -> Json.object(out -> out.put("label", label.text())
                        .put("count", label.count())
                        .put("isNumber", Cells.isNumber(label.text()))
                        .put("isNoAnswer", UsualScale.isNoAnswer(label))
                        .optional("usualValue", usual.get(label), Json::of)));
    }
}
