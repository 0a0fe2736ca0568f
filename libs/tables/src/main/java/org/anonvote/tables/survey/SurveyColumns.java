package org.anonvote.tables.survey;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.text.Text;
import org.anonvote.tables.cells.Cells;

/** A survey's columns and their labels, for a page that asks which to use. */
public final class SurveyColumns {
    private static final int MOST_LABELS = 200;
    private static final int MOST_IN_ALL = 200_000;

    private SurveyColumns() {}

    /** The number of {@code rows}, and the {@code columns}. A column with very many labels is given without them. */
    public static Json json(Text text) {
        Respondents survey = Respondents.of(text, List.of());
        int width = survey.header().size();
        List<Labels> columns = IntStream.range(0, width)
                .mapToObj(column -> new Labels(column, Math.min(MOST_LABELS, MOST_IN_ALL / width)))
                .toList();
        AtomicLong rows = new AtomicLong();
        survey.forEach(
                row -> {
                    rows.incrementAndGet();
                    columns.forEach(labels -> labels.count(row));
                },
                comment -> {});
        Function<Labels, Json> column =
                labels -> Json.object(out -> out.put("name", survey.header().name(labels.column()))
                        .optional("labels", labels.overflowed() ? null : labels, SurveyColumns::labels));
        return Json.object(out -> out.put("rows", rows.get()).put("columns", Json.list(columns, column)));
    }

    private static Json labels(Labels column) {
        List<Label> labels =
                column.sorted().stream().filter(label -> !label.isMissing()).toList();
        Map<Label, Integer> usual = UsualScale.values(labels);
        Set<Label> missingCodes = MissingCodes.beforeCoding(labels);
        return Json.list(
                labels,
                label -> Json.object(out -> out.put("label", label.text())
                        .put("count", label.count())
                        .put("isNumber", Cells.isNumber(label.text()))
                        .put("isNoAnswer", UsualScale.isNoAnswer(label))
                        .put("isMissingCode", missingCodes.contains(label))
                        .optional("usualValue", usual.get(label), Json::of)
                        .put("key", label.key())
                        .optional("usualStep", UsualScale.step(label).orElse(null), Json::of)));
    }
}
