package org.anonvote.tables.survey;

import java.util.HashMap;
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
        LabelColumn answer,
        @Nullable LabelColumn strength,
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
        Map<String, BigFraction> values = options.numbers("value");
        Map<String, BigFraction> strengths = new HashMap<>(values);
        strengths.putAll(options.numbers("strength-value"));
        // A group that is given seats by name is not missing, though it be called NA.
        boolean seatsByName = options.all("seats").stream().allMatch(seats -> seats.contains("="));
        Map<String, BigFraction> seats = seatsByName ? options.numbers("seats") : Map.of();
        return new ChosenColumns(
                new LabelColumn(survey, required.apply("group"), skipped, seats, null),
                new LabelColumn(
                        survey,
                        required.apply("answer"),
                        skipped,
                        values,
                        options.scale().orElse(null)),
                chosen.apply("strength")
                        .map(column -> new LabelColumn(survey, column, skipped, strengths, null))
                        .orElse(null),
                sizes.apply("weight").orElse(null),
                sizes.apply("count").orElse(null));
    }

    /** The group, the answer and any strength. */
    Stream<LabelColumn> withLabels() {
        return Stream.concat(Stream.of(group, answer), Stream.ofNullable(strength));
    }

    /** Any weight and any count. */
    Stream<SizeColumn> withSizes() {
        return Stream.concat(Stream.ofNullable(weight), Stream.ofNullable(count));
    }
}
