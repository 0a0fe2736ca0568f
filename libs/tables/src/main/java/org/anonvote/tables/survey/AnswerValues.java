package org.anonvote.tables.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anonvote.formats.text.Numerals;
import org.anonvote.tables.cells.Cells;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Gives the counted answers to one question their values, and refuses those that may not be what they seem. */
final class AnswerValues {
    private final SurveyOptions options;
    private final BigFraction midpoint;
    private final QuestionSums sums;
    private final boolean isOneOfSeveral;
    private final LabelColumn answer;
    private final @Nullable LabelColumn strength;
    private final Map<AnswerWithStrength, Coding.CodedAnswer> coded = new HashMap<>();
    private final List<String> doubts = new ArrayList<>();

    private record AnswerWithStrength(
            Label answer, @Nullable Label strength) {
        static AnswerWithStrength of(QuestionSums.Choice choice) {
            return new AnswerWithStrength(choice.answer(), choice.strength());
        }
    }

    private AnswerValues(SurveyOptions options, QuestionSums sums, boolean isOneOfSeveral) {
        this.options = options;
        this.midpoint = options.midpoint();
        this.sums = sums;
        this.isOneOfSeveral = isOneOfSeveral;
        this.answer = sums.question().answer();
        this.strength = sums.question().strength();
        answer.requireSingleAnswers();
        if (strength != null) {
            strength.requireSingleAnswers();
            requireSeparateCodes(strength);
        }
        Map<AnswerWithStrength, Long> people = new LinkedHashMap<>();
        sums.sums().forEach((choice, sum) -> people.merge(AnswerWithStrength.of(choice), sum.people(), Long::sum));
        people.forEach((given, count) -> coded.put(given, code(given, count)));
        for (Label code : answer.forgottenCodes()) {
            doubts.add("The answer " + Label.quoted(code.text())
                    + (isOneOfSeveral ? " to " + sums.question().quoted() : "")
                    + " has no --value as other codes do, and is worth "
                    + Numerals.text(turned(answer.value(code, midpoint))) + ".");
        }
    }

    /** The values of each question. What is a code for a missing answer is judged over all of them together. */
    static List<AnswerValues> of(SurveyOptions options, List<QuestionSums> questions) {
        List<AnswerValues> all = questions.stream()
                .map(sums -> new AnswerValues(options, sums, questions.size() > 1))
                .toList();
        if (options.scale().isEmpty()) {
            MissingCodes codes = MissingCodes.together(all.stream().map(each -> each.answer.valued(each.midpoint)));
            all.forEach(each -> each.checkForMissingCodes(
                    each.answer, codes, "State the valid codes with --scale LOW..HIGH, leave", "--value"));
        }
        for (AnswerValues each : all) {
            LabelColumn strengths = each.strength;
            if (strengths != null) {
                MissingCodes codes = new MissingCodes(strengths.valued(BigFraction.ZERO));
                each.checkForMissingCodes(strengths, codes, "Leave", "--strength-value");
            }
        }
        return all;
    }

    QuestionSums sums() {
        return sums;
    }

    /** The values before any reversal, in ascending order. */
    List<BigFraction> valuesAsWorded() {
        return coded.values().stream()
                .map(given -> turned(given.value()))
                .sorted()
                .toList();
    }

    /** How many people gave each of the answers that are numbers. */
    NavigableMap<BigFraction, Long> peopleByCode() {
        NavigableMap<BigFraction, Long> people = new TreeMap<>();
        coded.forEach((given, counted) ->
                answer.code(given.answer()).ifPresent(code -> people.merge(code, counted.count(), Long::sum)));
        return people;
    }

    BigFraction valueOf(QuestionSums.Choice choice) {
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
        BigFraction side = turned(answer.value(given.answer(), midpoint));
        BigFraction value = strength == null || howMuch == null ? side : side.multiply(strength.strength(howMuch));
        return new Coding.CodedAnswer(
                given.answer().text(),
                howMuch == null ? null : howMuch.text(),
                value.signum() == 0 ? BigFraction.ZERO : value,
                count,
                isOneOfSeveral ? sums.question().name() : null,
                sums.question().reversed());
    }

    /** The midpoint is worth 0, so a change of sign mirrors an answer about it. */
    private BigFraction turned(BigFraction value) {
        return sums.question().reversed() ? BigFraction.ZERO.subtract(value) : value;
    }

    /**
     * @param fixBegins the words of the fix before "it out with --skip"
     * @param valueOption the option that gives a label of this column a value
     */
    private void checkForMissingCodes(LabelColumn column, MissingCodes codes, String fixBegins, String valueOption) {
        BigFraction zero = column == answer ? midpoint : BigFraction.ZERO;
        Map<String, Label> own = new HashMap<>();
        column.valued(zero).forEach(valued -> own.put(valued.label().key(), valued.label()));
        List<Label> refused = among(own, codes.refused());
        Function<Label, String> fix = code -> fixBegins + " it out with --skip " + code.key()
                + ", or say what it is worth with " + valueOption + " " + code.key() + "=NUMBER.";
        if (!refused.isEmpty()) {
            Label first = refused.get(0);
            List<Label> others = refused.subList(1, refused.size());
            throw column.refusal(
                    first,
                    first.text() + " is a usual code for a missing answer, and stands far from the other answers"
                            + (others.isEmpty() ? "" : ". So it is with " + Labels.listed(others)),
                    fix.apply(first));
        }
        List<Label> doubted = new ArrayList<>(among(own, codes.doubted()));
        // Those have a note already.
        doubted.removeAll(answer.forgottenCodes());
        for (Label code : doubted) {
            BigFraction worth = column == answer ? turned(column.value(code, zero)) : column.value(code, zero);
            doubts.add(Labels.listed(List.of(code)) + " under " + column.name() + " may be a code for a missing answer,"
                    + " but was counted, as worth " + Numerals.text(worth) + ". " + fix.apply(code));
        }
    }

    /** A column's own labels for those of the codes that it has. */
    private static List<Label> among(Map<String, Label> own, List<Label> codes) {
        return codes.stream()
                .flatMap(code -> Stream.ofNullable(own.get(code.key())))
                .toList();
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
