package org.anonvote.tables.survey;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The columns of a survey that the options choose. Those that may be left unchosen are then null. */
record ChosenColumns(
        LabelColumn group,
        List<ChosenQuestion> questions,
        @Nullable SizeColumn weight,
        @Nullable SizeColumn count) {

    /** @param skipped the keys of the labels that --skip gives */
    static ChosenColumns of(Respondents survey, SurveyOptions options, Set<String> skipped) {
        SurveyHeader header = survey.header();
        Function<String, Optional<Integer>> chosen =
                option -> options.optional(option).map(given -> header.column(given, "--" + option));
        Function<String, Integer> required =
                option -> chosen.apply(option).orElseThrow(() -> header.unchosen("--" + option, "no column is given"));
        Function<String, Optional<SizeColumn>> sizes =
                option -> chosen.apply(option).map(column -> new SizeColumn(survey, column, option, skipped));
        if (chosen.apply("count").isPresent() && chosen.apply("count").equals(chosen.apply("weight"))) {
            throw new InvalidInputException(
                    "--count", "its column is also given as --weight", "Give a column of counts as --count alone.");
        }
        // A group that is given seats by name is not missing, though it be called NA.
        boolean seatsByName = options.all("seats").stream().allMatch(seats -> seats.contains("="));
        Map<String, BigFraction> seats = seatsByName ? options.numbers("seats") : Map.of();
        return new ChosenColumns(
                new LabelColumn(survey, required.apply("group"), skipped, seats, null),
                ChosenQuestion.all(survey, options, skipped),
                sizes.apply("weight").orElse(null),
                sizes.apply("count").orElse(null));
    }

    /** Whether there are several questions. */
    boolean isAgenda() {
        return questions.size() > 1;
    }

    /** Whether a label that --skip-in names in this column leaves its row out of all questions, and not just of its own. */
    boolean concernsWholeRow(int column) {
        return !isAgenda()
                || column == group.column()
                || questions.stream().noneMatch(question -> question.hasColumn(column));
    }

    /** The group, the answers and any strengths. */
    Stream<LabelColumn> withLabels() {
        return Stream.concat(Stream.of(group), questions.stream().flatMap(ChosenQuestion::columns));
    }

    /** Any weight and any count. */
    Stream<SizeColumn> withSizes() {
        return Stream.concat(Stream.ofNullable(weight), Stream.ofNullable(count));
    }
}
