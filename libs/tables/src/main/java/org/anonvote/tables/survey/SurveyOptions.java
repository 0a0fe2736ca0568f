package org.anonvote.tables.survey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Question;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;

/** The options of {@code tabulate}, as the text that the user gave. */
public final class SurveyOptions {
    /** The options, without their dashes. */
    public static final List<String> NAMES = List.of(
            "group",
            "answer",
            "reverse",
            "strength",
            "weight",
            "count",
            "value",
            "strength-value",
            "midpoint",
            "scale",
            "skip",
            "skip-in",
            "seats",
            "sheet");

    private final Map<String, List<String>> given = new HashMap<>();

    /** @param options each of {@link #NAMES} with its text, as often as it was given */
    public SurveyOptions(List<Map.Entry<String, String>> options) {
        for (Map.Entry<String, String> option : options) {
            if (!NAMES.contains(option.getKey())) {
                throw new InvalidInputException(
                        Words.excerpt(option.getKey()),
                        "there is no such option",
                        Words.suggestion(option.getKey(), NAMES));
            }
            given.computeIfAbsent(option.getKey(), name -> new ArrayList<>()).add(option.getValue());
        }
    }

    List<String> all(String option) {
        return given.getOrDefault(option, List.of());
    }

    public Optional<String> optional(String option) {
        if (all(option).size() > 1) {
            throw new InvalidInputException("--" + option, "the option is given twice", "Give it once.");
        }
        return all(option).stream().filter(text -> !text.isEmpty()).findFirst();
    }

    /** The texts of an option that may be repeated. A form sends an empty one for a field that was left blank. */
    List<String> filled(String option) {
        return all(option).stream().filter(text -> !text.isEmpty()).toList();
    }

    /** The columns of answers, as they were given: one for each question. */
    List<String> answers() {
        List<String> answers = filled("answer");
        if (answers.size() > Question.MOST) {
            throw new TooLargeException(
                    "--answer",
                    "there are " + Words.count(answers.size()) + " questions, and the limit is " + Question.MOST,
                    "Choose the " + Question.MOST + " columns that matter most.");
        }
        return answers;
    }

    /** The columns that the options choose, as they were given: by header or by number. */
    List<String> columns() {
        return Stream.of(
                        optional("group").stream(),
                        answers().stream(),
                        filled("strength").stream(),
                        optional("weight").stream(),
                        optional("count").stream())
                .flatMap(Function.identity())
                .toList();
    }

    Optional<Scale> scale() {
        return optional("scale").map(Scale::parse);
    }

    /** The answer that is worth 0: as given, or else the middle of the scale, or else 0. */
    BigFraction midpoint() {
        Optional<BigFraction> stated = optional("midpoint").map(text -> number("midpoint", text, text));
        Scale scale = scale().orElse(null);
        if (scale == null) {
            return stated.orElse(BigFraction.ZERO);
        }
        BigFraction midpoint = stated.orElseGet(scale::middle);
        if (!scale.contains(midpoint)) {
            throw refusal(
                    "midpoint",
                    Numerals.text(midpoint),
                    "is outside the scale " + scale.text(),
                    "Give a point within it, or no midpoint for its middle.");
        }
        return midpoint;
    }

    /** From each {@code LABEL=NUMBER}, by the label's key. */
    Map<String, BigFraction> numbers(String option) {
        Map<String, BigFraction> numbers = new HashMap<>();
        for (String pair : all(option)) {
            int split = pair.lastIndexOf('=');
            if (split < 0) {
                throw refusal(option, pair, "has no =", "Give a label, =, and a number, as in \"Agree=1\".");
            }
            BigFraction number = number(option, pair, pair.substring(split + 1));
            BigFraction earlier = numbers.put(Label.key(pair.substring(0, split)), number);
            if (earlier != null && !earlier.equals(number)) {
                throw refusal(option, pair, "gives its label a second number", "Give each label one.");
            }
        }
        return numbers;
    }

    static InvalidInputException refusal(String option, String text, String problem, String fix) {
        return new InvalidInputException("", Words.quoted(text) + " " + problem, fix)
                .at("--" + option, "", Words.excerpt(text));
    }

    static BigFraction number(String option, String whole, String text) {
        try {
            return Numerals.parse(text);
        } catch (InvalidInputException e) {
            throw e.at("--" + option, whole.equals(text) ? "" : Words.quoted(whole), Words.excerpt(whole));
        }
    }
}
