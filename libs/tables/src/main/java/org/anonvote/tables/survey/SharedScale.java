package org.anonvote.tables.survey;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.Collectors;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Checks that the questions of a survey can be read on one scale.
 *
 * <p>A column may lack the top answer because nobody gave it, or because its scale has none. The two are told apart by
 * numbers: scales seem to differ where one question has many answers beyond the whole range of another's codes.
 */
final class SharedScale {
    /** If so many answers are expected beyond a range, chance leaves none there less than once in 100 times. */
    private static final int TELLING_ANSWERS = 5;

    private static final int MOST_NAMED = 5;

    private static final String RECODE =
            "If the scales differ, recode the columns to one scale in the file, or leave some questions out.";

    /** The numeric codes that were counted for a question, each with the number of people who gave it. */
    private record CodesGiven(AnswerValues answers, NavigableMap<BigFraction, Long> people) {
        String range() {
            return "from " + Numerals.text(people.firstKey()) + " to " + Numerals.text(people.lastKey());
        }

        /** Whether the other question's answers lie beyond these codes too often for chance to have left none here. */
        boolean isNarrowerThan(CodesGiven other) {
            double beyond = sum(other.people.headMap(people.firstKey(), false))
                    + sum(other.people.tailMap(people.lastKey(), false));
            return beyond > 0 && beyond * Math.min(1, sum(people) / sum(other.people)) >= TELLING_ANSWERS;
        }

        private static double sum(Map<BigFraction, Long> people) {
            return people.values().stream().mapToLong(Long::longValue).sum();
        }
    }

    private SharedScale() {}

    /**
     * Refuses answers that are all on one side. They are judged as they were worded, because codes from 1 to 5 that lack
     * a midpoint would have both signs as soon as one question is reversed.
     */
    static void requireBothSidesAsWorded(List<AnswerValues> questions) {
        requireBothSides(questions.stream()
                .flatMap(question -> question.valuesAsWorded().stream())
                .sorted()
                .toList());
    }

    /** @param values in ascending order */
    static void requireBothSides(List<BigFraction> values) {
        if (isOneSided(values)) {
            throw new InvalidInputException(
                    "--answer",
                    oneSided(values) + " the reform",
                    "Give the scale's neutral point as --midpoint or its ends as --scale, or give its labels values of both signs.");
        }
    }

    /**
     * The notes on questions that may be on another scale than the rest. Such a question is refused if its answers also
     * fall on one side, unless the user has stated the scale.
     */
    static List<String> doubts(List<AnswerValues> questions, boolean isScaleStated) {
        List<CodesGiven> numeric = questions.stream()
                .map(question -> new CodesGiven(question, question.peopleByCode()))
                .filter(codes -> !codes.people().isEmpty())
                .toList();
        List<CodesGiven> narrow = numeric.stream()
                .filter(codes -> numeric.stream().anyMatch(codes::isNarrowerThan))
                .toList();
        for (CodesGiven codes : narrow) {
            List<BigFraction> values = codes.answers().valuesAsWorded();
            if (!isScaleStated && isOneSided(values)) {
                throw new InvalidInputException(
                        "--answer",
                        "the questions seem to be on different scales: " + ranges(numeric) + ". On "
                                + quoted(codes.answers()) + " " + oneSided(values) + " it",
                        RECODE + " If they are the same, state it with --scale LOW..HIGH.");
            }
        }
        List<String> doubts = new ArrayList<>();
        if (!narrow.isEmpty()) {
            doubts.add("The questions were read on one scale, but may be on different ones: " + ranges(numeric) + ". "
                    + RECODE);
        }
        for (AnswerValues question : questions) {
            List<BigFraction> values =
                    question.answers().stream().map(Coding.CodedAnswer::value).toList();
            if (isOneSided(values)) {
                doubts.add("On " + quoted(question) + " " + oneSided(values)
                        + " the reform. Check that it has the scale of the other questions.");
            }
        }
        return doubts;
    }

    private static boolean isOneSided(List<BigFraction> values) {
        return values.get(0).signum() >= 0 || values.get(values.size() - 1).signum() <= 0;
    }

    private static String oneSided(List<BigFraction> values) {
        return "the values run from " + Numerals.text(values.get(0)) + " to "
                + Numerals.text(values.get(values.size() - 1)) + ", so nobody is "
                + (values.get(0).signum() >= 0 ? "against" : "for");
    }

    private static String ranges(List<CodesGiven> questions) {
        Map<String, List<String>> names = new LinkedHashMap<>();
        questions.forEach(codes ->
                names.computeIfAbsent(codes.range(), first -> new ArrayList<>()).add(quoted(codes.answers())));
        List<String> ranges = names.entrySet().stream()
                .map(range -> range.getKey() + " under " + firstFew(range.getValue(), ", "))
                .toList();
        return "the codes run " + firstFew(ranges, "; ");
    }

    private static String firstFew(List<String> items, String separator) {
        String first = items.stream().limit(MOST_NAMED).collect(Collectors.joining(separator));
        return items.size() <= MOST_NAMED ? first : first + " and " + Words.count(items.size() - MOST_NAMED) + " more";
    }

    private static String quoted(AnswerValues question) {
        return question.sums().question().quoted();
    }
}
