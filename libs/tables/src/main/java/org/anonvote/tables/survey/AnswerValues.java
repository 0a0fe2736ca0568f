package org.anonvote.tables.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.anonvote.formats.text.Numerals;
import org.anonvote.tables.cells.Cells;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Gives the answers that a pass has counted their values, and refuses those that may not be what they seem. */
final class AnswerValues {
    private final SurveyOptions options;
    private final BigFraction midpoint;
    private final LabelColumn answer;
    private final @Nullable LabelColumn strength;
    private final Map<AnswerWithStrength, Coding.CodedAnswer> coded = new HashMap<>();
    private final List<String> doubts = new ArrayList<>();

    private record AnswerWithStrength(
            Label answer, @Nullable Label strength) {
        static AnswerWithStrength of(Tabulator.Choice choice) {
            return new AnswerWithStrength(choice.answer(), choice.strength());
        }
    }

    AnswerValues(SurveyOptions options, ChosenColumns columns, Map<Tabulator.Choice, WeightSum> sums) {
        this.options = options;
        this.midpoint = options.midpoint();
        this.answer = columns.answer();
        this.strength = columns.strength();
        answer.requireSingleAnswers();
        if (strength != null) {
            strength.requireSingleAnswers();
            requireSeparateCodes(strength);
        }
        Map<AnswerWithStrength, Long> people = new LinkedHashMap<>();
        sums.forEach((choice, sum) -> people.merge(AnswerWithStrength.of(choice), sum.people(), Long::sum));
        people.forEach((given, count) -> coded.put(given, code(given, count)));
        for (Label code : answer.forgottenCodes()) {
            doubts.add("The answer " + Label.quoted(code.text()) + " has no --value as other codes do, and is worth "
                    + Numerals.text(answer.value(code, midpoint)) + ".");
        }
        if (options.scale().isEmpty()) {
            checkForMissingCodes(answer, midpoint, "State the valid codes with --scale LOW..HIGH, leave", "--value");
        }
        if (strength != null) {
            checkForMissingCodes(strength, BigFraction.ZERO, "Leave", "--strength-value");
        }
    }

    BigFraction valueOf(Tabulator.Choice choice) {
        return Objects.requireNonNull(coded.get(AnswerWithStrength.of(choice))).value();
    }

    /** In ascending order of their values. */
    List<Coding.CodedAnswer> answers() {
        return coded.values().stream()
                .sorted(Comparator.comparing(Coding.CodedAnswer::value)
                        .thenComparing(Coding.CodedAnswer::label)
                        .thenComparing(given -> String.valueOf(given.strength())))
                .toList();
    }

    List<String> doubts() {
        return doubts;
    }

    private Coding.CodedAnswer code(AnswerWithStrength given, long count) {
        Label howMuch = given.strength();
        BigFraction side = answer.value(given.answer(), midpoint);
        BigFraction value = strength == null || howMuch == null ? side : side.multiply(strength.strength(howMuch));
        return new Coding.CodedAnswer(
                given.answer().text(),
                howMuch == null ? null : howMuch.text(),
                value.signum() == 0 ? BigFraction.ZERO : value,
                count);
    }

    /**
     * @param fixBegins the words of the fix before "it out with --skip"
     * @param valueOption the option that gives a label of this column a value
     */
    private void checkForMissingCodes(LabelColumn column, BigFraction zero, String fixBegins, String valueOption) {
        MissingCodes codes = column.missingCodes(zero);
        Function<Label, String> fix = code -> fixBegins + " it out with --skip " + code.key()
                + ", or say what it is worth with " + valueOption + " " + code.key() + "=NUMBER.";
        if (!codes.refused().isEmpty()) {
            Label first = codes.refused().get(0);
            List<Label> others = codes.refused().subList(1, codes.refused().size());
            throw column.refusal(
                    first,
                    first.text() + " is a usual code for a missing answer, and stands far from the other answers"
                            + (others.isEmpty() ? "" : ". So it is with " + Labels.listed(others)),
                    fix.apply(first));
        }
        List<Label> doubted = new ArrayList<>(codes.doubted());
        // Those have a note already.
        doubted.removeAll(answer.forgottenCodes());
        for (Label code : doubted) {
            doubts.add(Labels.listed(List.of(code)) + " under " + column.name() + " may be a code for a missing answer,"
                    + " but was counted, as worth " + Numerals.text(column.value(code, zero)) + ". " + fix.apply(code));
        }
    }

    /** With answers coded 1 and 2 and strengths from 1 to 3, --value 2=-1 would change the strength 2 as well. */
    private void requireSeparateCodes(LabelColumn strengths) {
        Set<String> settled = options.numbers("strength-value").keySet();
        options.numbers("value").forEach((key, value) -> {
            if (Cells.isNumber(key)
                    && !key.equals(Numerals.text(value))
                    && !settled.contains(key)
                    && answer.labels().has(key)
                    && strengths.labels().has(key)) {
                throw SurveyOptions.refusal(
                        "value",
                        key,
                        "is a code of both the answer and the strength",
                        "Say what it is worth as a strength too, with --strength-value " + key + "=NUMBER.");
            }
        });
    }
}
