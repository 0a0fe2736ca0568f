package org.anonvote.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.apache.commons.numbers.fraction.BigFraction;

/** How to tabulate a survey: the options of the command, which are also the parameters of the route. */
public final class SurveyPlan {
    /** The options, without their dashes. */
    public static final List<String> OPTIONS = List.of(
            "group",
            "answer",
            "strength",
            "weight",
            "value",
            "strength-value",
            "midpoint",
            "skip",
            "skip-in",
            "seats",
            "sheet");

    private final Map<String, List<String>> given = new HashMap<>();

    /** @param options each of {@link #OPTIONS} with its text, as often as it was given */
    public SurveyPlan(List<Map.Entry<String, String>> options) {
        for (Map.Entry<String, String> option : options) {
            if (!OPTIONS.contains(option.getKey())) {
                throw new InvalidInputException(
                        Words.excerpt(option.getKey()),
                        "there is no such option",
                        Words.suggestion(option.getKey(), OPTIONS));
            }
            given.computeIfAbsent(option.getKey(), name -> new ArrayList<>()).add(option.getValue());
        }
    }

    List<String> all(String option) {
        return given.getOrDefault(option, List.of());
    }

    Optional<String> optional(String option) {
        if (all(option).size() > 1) {
            throw new InvalidInputException("--" + option, "the option is given twice", "Give it once.");
        }
        return all(option).stream().filter(text -> !text.isEmpty()).findFirst();
    }

    BigFraction midpoint() {
        return optional("midpoint").map(text -> number("midpoint", text, text)).orElse(BigFraction.ZERO);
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
