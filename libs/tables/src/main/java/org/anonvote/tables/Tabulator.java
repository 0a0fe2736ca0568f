package org.anonvote.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** One pass over a survey. It keeps a sum for each combination of labels, and nothing of any row. */
final class Tabulator {
    private static final int MOST_COMBINATIONS = 100_000;

    private final Respondents survey;
    private final SurveyPlan plan;
    private final BigFraction midpoint;
    private final Question group;
    private final Question answer;
    private final @Nullable Question strength;
    private final int weightColumn;
    private final Skips skips;
    private final Cells weights;
    private final Map<Choice, WeightSum> sums = new LinkedHashMap<>();
    private final Map<Label, WeightSum> groups = new HashMap<>();
    private final Map<String, Long> leftOut = new LinkedHashMap<>();
    private long counted;

    private record Choice(
            Label group, Label answer, @Nullable Label strength) {}

    /** A group's respondents, and their weight at each value that some of them have. */
    record CountedGroup(Label label, WeightSum sum, Map<BigFraction, BigFraction> weights) {}

    Tabulator(Respondents survey, SurveyPlan plan) {
        this.survey = survey;
        this.plan = plan;
        midpoint = plan.midpoint();
        Map<String, BigFraction> values = plan.numbers("value");
        Map<String, BigFraction> strengths = new HashMap<>(values);
        strengths.putAll(plan.numbers("strength-value"));
        skips = new Skips(plan, survey.header());
        // A group that is given seats by name is not missing, though it be called NA.
        boolean seatsByName = plan.all("seats").stream().allMatch(seats -> seats.contains("="));
        group = question(required("group"), seatsByName ? plan.numbers("seats") : Map.of());
        answer = question(required("answer"), values);
        strength = column("strength").map(column -> question(column, strengths)).orElse(null);
        weightColumn = column("weight").orElse(-1);
        weights = survey.numbersIn(weightColumn);
    }

    /** The groups that have respondents, in order. */
    List<CountedGroup> count() {
        long comments = survey.forEach(this::accept);
        if (comments > 0) {
            leftOut.put("that begin with #", comments);
        }
        if (counted == 0) {
            throw new InvalidInputException(
                    "", "no row has a group and an answer", "Check the columns that you chose. " + summary());
        }
        requireSeparateCodes();
        Map<Label, CountedGroup> all = new HashMap<>();
        groups.forEach((label, sum) -> all.put(label, new CountedGroup(label, sum, new HashMap<>())));
        sums.forEach((choice, sum) -> Objects.requireNonNull(all.get(choice.group()))
                .weights()
                .merge(value(choice), sum.total(), BigFraction::add));
        return all.values().stream()
                .sorted(Comparator.comparing(CountedGroup::label, Label.ORDER))
                .toList();
    }

    /** What was counted and left out, and which options met no label. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(List.of(summary()));
        for (String option : List.of("value", "strength-value", "skip")) {
            for (String given : plan.all(option)) {
                String label = option.equals("skip") ? given : given.substring(0, given.lastIndexOf('='));
                if (Stream.concat(Stream.of(group, answer), Stream.ofNullable(strength))
                                .noneMatch(question -> question.labels().has(Label.key(label)))
                        && !leftOut.containsKey(reason(weightColumn, label))) {
                    notes.add("No row has the label " + Label.quoted(label) + " of --" + option + ".");
                }
            }
        }
        skips.unmet().forEach(pair -> notes.add("No row has " + Label.quoted(pair) + " of --skip-in."));
        notes.addAll(answer.doubts(midpoint));
        return notes;
    }

    private void accept(TableRow row) {
        int against = skips.columnAgainst(row);
        if (against >= 0) {
            leftOut.merge(reason(against, row.cell(against)), 1L, Long::sum);
            return;
        }
        Choice choice = new Choice(group.count(row), answer.count(row), strength == null ? null : strength.count(row));
        if (isLeftOut(group, choice.group())
                || isLeftOut(answer, choice.answer())
                || isLeftOut(strength, choice.strength())) {
            return;
        }
        Optional<BigFraction> weight = weight(row);
        if (weight.isEmpty()) {
            leftOut.merge(reason(weightColumn, row.cell(weightColumn)), 1L, Long::sum);
            return;
        }
        try {
            sums.computeIfAbsent(choice, first -> new WeightSum()).add(weight.get());
            groups.computeIfAbsent(choice.group(), first -> new WeightSum()).add(weight.get());
        } catch (TooLargeException e) {
            throw row.placed(e, weightColumn, "");
        }
        counted++;
        if (sums.size() > MOST_COMBINATIONS) {
            throw new TooLargeException(
                    row.place(),
                    "there are more than " + Words.count(MOST_COMBINATIONS) + " combinations of group and answer",
                    "Choose columns with fewer labels.");
        }
    }

    private boolean isLeftOut(@Nullable Question question, @Nullable Label label) {
        if (question == null || label == null || !question.leavesOut(label)) {
            return false;
        }
        leftOut.merge(reason(question.column(), label.text()), 1L, Long::sum);
        return true;
    }

    /** A skipped code is never a true weight's: --skip 9 is about answers, and must not drop those who weigh 9. */
    private Optional<BigFraction> weight(TableRow row) {
        if (weightColumn < 0) {
            return Optional.of(BigFraction.ONE);
        }
        Optional<BigFraction> weight = weights.numberIfAny(row, weightColumn).filter(number -> number.signum() >= 0);
        if (weight.isPresent()) {
            return weight;
        }
        Label label = new Label(row.cell(weightColumn), row.line());
        if (label.isMissing() || skips.anywhere().contains(label.key())) {
            return Optional.empty();
        }
        String name = Words.quoted(survey.header().name(weightColumn));
        BigFraction negative = weights.number(row, weightColumn, name);
        var refusal = new InvalidInputException(
                "",
                "the weight " + Fractions.brief(negative) + " is negative",
                "Correct it. If it marks a missing weight, leave such rows out with --skip.");
        throw row.placed(refusal, weightColumn, name);
    }

    private BigFraction value(Choice choice) {
        BigFraction side = answer.value(choice.answer(), midpoint);
        BigFraction value = strength == null || choice.strength() == null
                ? side
                : side.multiply(strength.strength(choice.strength()));
        return value.signum() == 0 ? BigFraction.ZERO : value;
    }

    /** With answers coded 1 and 2 and strengths from 1 to 3, --value 2=-1 would change the strength 2 as well. */
    private void requireSeparateCodes() {
        Set<String> settled = plan.numbers("strength-value").keySet();
        plan.numbers("value").forEach((key, value) -> {
            if (strength != null
                    && Cells.isNumber(key)
                    && !key.equals(Numerals.text(value))
                    && !settled.contains(key)
                    && answer.labels().has(key)
                    && strength.labels().has(key)) {
                throw SurveyPlan.refusal(
                        "value",
                        key,
                        "is a code of both the answer and the strength",
                        "Say what it is worth as a strength too, with --strength-value " + key + "=NUMBER.");
            }
        });
    }

    private String summary() {
        long left = leftOut.values().stream().mapToLong(Long::longValue).sum();
        String reasons = leftOut.entrySet().stream()
                .map(reason -> Words.count(reason.getValue()) + " " + reason.getKey())
                .collect(Collectors.joining(", ", ": ", ""));
        return "Counted " + Words.count(counted) + (counted == 1 ? " row" : " rows") + ", and left out "
                + (left == 0 ? "none" : Words.count(left) + reasons) + ".";
    }

    private String reason(int column, String cell) {
        return "with " + (cell.isEmpty() ? "nothing" : Words.quoted(cell)) + " under "
                + Words.quoted(survey.header().name(column));
    }

    private Question question(int column, Map<String, BigFraction> values) {
        return new Question(survey, column, skips.anywhere(), values);
    }

    private Optional<Integer> column(String option) {
        return plan.optional(option).map(given -> survey.header().column(given, "--" + option));
    }

    private int required(String option) {
        return column(option).orElseThrow(() -> survey.header().unchosen("--" + option, "no column is given"));
    }
}
