package org.anonvote.tables;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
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
    public static byte[] toJson(Source source, @Nullable String sheet) {
        List<String> sheets = Workbook.sheets(source);
        return Json.object(out -> {
            out.writeFieldName("sheets");
            out.writeArray(sheets.toArray(String[]::new), 0, sheets.size());
            if (sheet != null || sheets.size() < 2) {
                Text text = Text.of(Workbook.asText(source, sheet));
                if (isSurvey(text)) {
                    out.writeObjectFieldStart("survey");
                    write(out, new Respondents(text, SurveyHeader.require(text)));
                    out.writeEndObject();
                }
            }
        });
    }

    private static boolean isSurvey(Text text) throws IOException {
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

    private static void write(JsonGenerator out, Respondents survey) throws IOException {
        int width = survey.header().size();
        List<Labels> columns = IntStream.range(0, width)
                .mapToObj(column -> new Labels(column, Math.min(MOST_LABELS, MOST_IN_ALL / width)))
                .toList();
        AtomicLong rows = new AtomicLong();
        survey.forEach(row -> {
            rows.incrementAndGet();
            columns.forEach(labels -> labels.count(row));
        });
        out.writeNumberField("rows", rows.get());
        out.writeArrayFieldStart("columns");
        for (int column = 0; column < width; column++) {
            out.writeStartObject();
            out.writeStringField("name", survey.header().name(column));
            if (!columns.get(column).overflowed()) {
                write(out, columns.get(column));
            }
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private static void write(JsonGenerator out, Labels column) throws IOException {
        List<Label> labels =
                column.sorted().stream().filter(label -> !label.isMissing()).toList();
        Map<Label, Integer> usual = UsualScale.values(labels);
        out.writeArrayFieldStart("labels");
        for (Label label : labels) {
            out.writeStartObject();
            out.writeStringField("label", label.text());
            out.writeNumberField("count", label.count());
            out.writeBooleanField("isNumber", Cells.isNumber(label.text()));
            out.writeBooleanField("isNoAnswer", UsualScale.isNoAnswer(label));
            Integer value = usual.get(label);
            if (value != null) {
                out.writeNumberField("usualValue", value);
            }
            out.writeEndObject();
        }
        out.writeEndArray();
    }
}
