package org.anonvote.tables.survey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The columns that hold one question of a survey.
 *
 * @param name the answer's header, made different from the names of the other questions
 * @param reversed whether the question is worded the other way round, so that every value changes its sign
 */
record ChosenQuestion(
        String name, LabelColumn answer, @Nullable LabelColumn strength, boolean reversed) {
    /** A longer header is cut, which leaves room for a column's number within the limit on names. */
    private static final int LONGEST_NAME = 450;

    /**
     * A question for each --answer, in their order. All share one scale and one value for each label.
     *
     * @param skipped the keys of the labels that --skip gives
     */
    static List<ChosenQuestion> all(Respondents survey, SurveyOptions options, Set<String> skipped) {
        SurveyHeader header = survey.header();
        List<Integer> answers = answerColumns(header, options);
        List<Integer> strengths = strengthColumns(header, options, answers.size());
        List<Integer> reversed = reversedColumns(header, options, answers);
        Map<String, BigFraction> values = options.numbers("value");
        Map<String, BigFraction> factors = new HashMap<>(values);
        factors.putAll(options.numbers("strength-value"));
        Scale scale = options.scale().orElse(null);
        List<String> names = names(header, answers);
        List<ChosenQuestion> questions = new ArrayList<>();
        for (int s = 0; s < answers.size(); s++) {
            questions.add(new ChosenQuestion(
                    names.get(s),
                    new LabelColumn(survey, answers.get(s), skipped, values, scale),
                    strengths.isEmpty() ? null : new LabelColumn(survey, strengths.get(s), skipped, factors, null),
                    reversed.contains(answers.get(s))));
        }
        return questions;
    }

    /** The answer and any strength. */
    Stream<LabelColumn> columns() {
        return Stream.concat(Stream.of(answer), Stream.ofNullable(strength));
    }

    boolean hasColumn(int column) {
        return answer.column() == column || (strength != null && strength.column() == column);
    }

    /** The name for a message. It is seldom cut, as the items of a grid often differ only in their last words. */
    String quoted() {
        return Label.quoted(name);
    }

    private static List<Integer> answerColumns(SurveyHeader header, SurveyOptions options) {
        List<Integer> columns = new ArrayList<>();
        for (String given : options.answers()) {
            int column = header.column(given, "--answer");
            if (columns.contains(column)) {
                throw new InvalidInputException(
                        "--answer",
                        header.described(column) + " is given twice",
                        "Give each column once. To make a question count for more, give it a \"weight\" in the agenda.");
            }
            columns.add(column);
        }
        if (columns.isEmpty()) {
            throw header.unchosen("--answer", "no column is given");
        }
        return columns;
    }

    /** How much someone cares about one question says nothing of another, so one strength is never spread over all. */
    private static List<Integer> strengthColumns(SurveyHeader header, SurveyOptions options, int answers) {
        List<String> given = options.filled("strength");
        if (!given.isEmpty() && given.size() != answers) {
            throw new InvalidInputException(
                    "--strength",
                    "the option is given " + times(given.size()) + ", and --answer " + times(answers),
                    "Give one --strength for each --answer, in the same order. A column may serve several.");
        }
        return given.stream().map(text -> header.column(text, "--strength")).toList();
    }

    private static List<Integer> reversedColumns(SurveyHeader header, SurveyOptions options, List<Integer> answers) {
        List<Integer> columns = new ArrayList<>();
        for (String given : options.filled("reverse")) {
            int column = header.column(given, "--reverse");
            if (!answers.contains(column)) {
                throw new InvalidInputException(
                        "--reverse",
                        header.described(column) + " is not one of the answers",
                        "Give that column as --answer too, or do not reverse it.");
            }
            columns.add(column);
        }
        return columns;
    }

    /** A column's number stands in for an empty header, and tells equal headers apart. */
    private static List<String> names(SurveyHeader header, List<Integer> columns) {
        List<String> headers =
                columns.stream().map(column -> shortened(header.name(column))).toList();
        List<String> names = new ArrayList<>();
        for (int s = 0; s < columns.size(); s++) {
            String name = headers.get(s);
            String number = "column " + (columns.get(s) + 1);
            boolean isShared = headers.indexOf(name) != headers.lastIndexOf(name);
            names.add(name.isEmpty() ? number : isShared ? name + " (" + number + ")" : name);
        }
        return names;
    }

    private static String shortened(String header) {
        String name = Words.printable(header);
        return name.codePointCount(0, name.length()) <= LONGEST_NAME
                ? name
                : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME)) + "...";
    }

    private static String times(int count) {
        return count == 1 ? "once" : Words.count(count) + " times";
    }
}
