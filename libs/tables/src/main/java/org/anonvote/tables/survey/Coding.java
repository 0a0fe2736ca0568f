package org.anonvote.tables.survey;

import java.util.List;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.text.Numerals;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * How a survey was read, for a person to check.
 *
 * @param answers in ascending order of their values
 * @param leftOut in the order in which each cause first came
 */
public record Coding(List<CodedAnswer> answers, List<Omission> leftOut) {
    /**
     * @param strength null if no column of strengths was chosen
     * @param count how many people gave it, without regard to survey weights
     */
    public record CodedAnswer(String label, @Nullable String strength, BigFraction value, long count) {}

    /**
     * Rows that were left out for one cause.
     *
     * @param column the name of the column that has the label; null for rows that are no respondent's
     * @param count the number of rows
     */
    public record Omission(@Nullable String column, String label, long count, String reason) {}

    public Json json() {
        return Json.object(out -> out.put("answers", Json.list(answers, Coding::answerJson))
                .put("leftOut", Json.list(leftOut, Coding::omissionJson)));
    }

    private static Json answerJson(CodedAnswer answer) {
        return Json.object(out -> out.put("label", answer.label())
                .optional("strength", answer.strength(), Json::of)
                .put("value", Numerals.text(answer.value()))
                .put("count", answer.count()));
    }

    private static Json omissionJson(Omission omission) {
        return Json.object(out -> out.optional("column", omission.column(), Json::of)
                .put("label", omission.label())
                .put("count", omission.count())
                .put("reason", omission.reason()));
    }
}
