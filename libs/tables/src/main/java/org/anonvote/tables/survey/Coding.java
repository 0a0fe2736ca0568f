package org.anonvote.tables.survey;

import java.util.List;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.text.Numerals;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * How a survey was read, for a person to check.
 *
 * @param answers question by question, and in ascending order of their values within each
 * @param leftOut in the order in which each cause first came; those of single questions come last
 */
public record Coding(List<CodedAnswer> answers, List<Omission> leftOut) {
    /**
     * @param strength null if no column of strengths was chosen
     * @param count how many people gave it, without regard to survey weights
     * @param question the name of the question that it answers; null if there is only one
     * @param reversed whether its question was reversed, which the value already allows for
     */
    public record CodedAnswer(
            String label,
            @Nullable String strength,
            BigFraction value,
            long count,
            @Nullable String question,
            boolean reversed) {}

    /**
     * Rows that were left out for one cause.
     *
     * @param column the name of the column that has the label; null for rows that are no respondent's
     * @param count the number of rows
     * @param question the name of the one question that they were left out of; null if they were left out of all
     */
    public record Omission(
            @Nullable String column,
            String label,
            long count,
            String reason,
            @Nullable String question) {}

    public Json json() {
        return Json.object(out -> out.put("answers", Json.list(answers, Coding::answerJson))
                .put("leftOut", Json.list(leftOut, Coding::omissionJson)));
    }

    private static Json answerJson(CodedAnswer answer) {
        return Json.object(out -> {
            out.optional("question", answer.question(), Json::of)
                    .put("label", answer.label())
                    .optional("strength", answer.strength(), Json::of)
                    .put("value", Numerals.text(answer.value()))
                    .put("count", answer.count());
            if (answer.reversed()) {
                out.put("reversed", true);
            }
        });
    }

    private static Json omissionJson(Omission omission) {
        return Json.object(out -> out.optional("question", omission.question(), Json::of)
                .optional("column", omission.column(), Json::of)
                .put("label", omission.label())
                .put("count", omission.count())
                .put("reason", omission.reason()));
    }
}
