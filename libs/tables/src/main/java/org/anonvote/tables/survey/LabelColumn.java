package org.anonvote.tables.survey;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.anonvote.tables.cells.Cells;
import org.anonvote.tables.cells.TableRow;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A survey's column of groups, answers or strengths, with what its labels mean. */
final class LabelColumn {
    private static final int MOST_LABELS = 2_000;

    private final SurveyHeader header;
    private final int column;
    private final Set<String> skipped;
    private final Map<String, BigFraction> values;
    private final @Nullable Scale scale;
    private final Labels labels;
    private final Cells cells;
    private final Map<Label, BigFraction> ownNumbers = new HashMap<>();
    private final Map<Label, Optional<RowsLeftOut.Why>> verdicts = new HashMap<>();

    /**
     * The labels that are skipped, and those that have values, are given by their keys.
     *
     * @param scale the valid numbers among the labels that have no value; null if any number is valid
     */
    LabelColumn(
            Respondents survey,
            int column,
            Set<String> skipped,
            Map<String, BigFraction> values,
            @Nullable Scale scale) {
        this.header = survey.header();
        this.column = column;
        this.skipped = skipped;
        this.values = values;
        this.scale = scale;
        this.labels = new Labels(column, MOST_LABELS);
        this.cells = survey.numbersIn(column);
    }

    int column() {
        return column;
    }

    Labels labels() {
        return labels;
    }

    String name() {
        return header.described(column);
    }

    Label count(TableRow row) {
        Label label = labels.count(row);
        if (label == null) {
            throw new TooLargeException(
                    row.place(column),
                    "the column " + name() + " has more than " + Words.count(MOST_LABELS) + " different labels",
                    "Choose another column, or merge its labels into a few.");
        }
        return label;
    }

    /** Why the rows with this label are left out; empty if they count. */
    Optional<RowsLeftOut.Why> whyLeftOut(Label label) {
        return verdicts.computeIfAbsent(label, this::judge);
    }

    private Optional<RowsLeftOut.Why> judge(Label label) {
        if (skipped.contains(label.key())) {
            return Optional.of(RowsLeftOut.Why.SKIPPED);
        }
        if (isValued(label)) {
            return Optional.empty();
        }
        if (label.isMissing()) {
            return Optional.of(RowsLeftOut.Why.MISSING);
        }
        Scale valid = scale;
        return valid == null || !Cells.isNumber(label.text())
                ? Optional.empty()
                : cells.numberIfAny(rowOf(label), column)
                        .filter(code -> !valid.contains(code))
                        .map(code -> RowsLeftOut.Why.OFF_SCALE);
    }

    /** The label's own number if it has one that the scale allows, whatever value an option gives it. */
    Optional<BigFraction> code(Label label) {
        Scale valid = scale;
        return Cells.isNumber(label.text())
                ? cells.numberIfAny(rowOf(label), column).filter(code -> valid == null || valid.contains(code))
                : Optional.empty();
    }

    /** Whether an option gives the label a number. */
    boolean isValued(Label label) {
        return values.containsKey(label.key());
    }

    /** The value that was given for the label, or else its own number less the midpoint. */
    BigFraction value(Label label, BigFraction midpoint) {
        BigFraction given = values.get(label.key());
        return given != null
                ? given
                : ownNumbers.computeIfAbsent(label, this::ownNumber).subtract(midpoint);
    }

    /** A negative strength would turn a supporter into an opponent, and is all but surely the code of a missing one. */
    BigFraction strength(Label label) {
        BigFraction strength = value(label, BigFraction.ZERO);
        if (strength.signum() < 0 && !isValued(label)) {
            throw refusal(
                    label,
                    "the strength " + label.text() + " is negative",
                    "If it marks a missing one, leave such rows out with --skip " + label.text()
                            + ". Otherwise say what it is worth, with --strength-value.");
        }
        return strength;
    }

    /** Refuses a label such as "1,2", unless an option says what to do with it. */
    void requireSingleAnswers() {
        List<Label> unsettled = labels.sorted().stream()
                .filter(label -> !skipped.contains(label.key()) && !isValued(label))
                .toList();
        Optional<Label> several = SeveralAnswers.among(unsettled, header.delimiter());
        if (several.isPresent()) {
            String text = several.get().text();
            throw refusal(
                    several.get(),
                    Words.quoted(text) + " looks like several answers in one cell",
                    "Leave such rows out with --skip \"" + text + "\", or say what it is worth with --value \"" + text
                            + "=NUMBER\". If it is one number, write it with a decimal point.");
        }
    }

    /** Once all values have been asked for: the labels that have one, for {@link MissingCodes} to judge. */
    List<MissingCodes.Valued> valued(BigFraction midpoint) {
        return labels.sorted().stream()
                .filter(label -> ownNumbers.containsKey(label)
                        || (isValued(label) && whyLeftOut(label).isEmpty()))
                .map(label -> new MissingCodes.Valued(
                        label,
                        isValued(label)
                                ? Double.NaN
                                : value(label, BigFraction.ZERO).doubleValue(),
                        value(label, midpoint).doubleValue()))
                .toList();
    }

    /** Once all values have been asked for: the numbers that were taken as they stand, where most were recoded. */
    List<Label> forgottenCodes() {
        long recoded = values.keySet().stream()
                .filter(key -> Cells.isNumber(key) && labels.has(key))
                .count();
        return ownNumbers.size() < recoded
                ? labels.sorted().stream().filter(ownNumbers::containsKey).toList()
                : List.of();
    }

    /** A refusal at the first cell that has this label. */
    InvalidInputException refusal(Label label, String problem, String fix) {
        return rowOf(label).placed(new InvalidInputException("", problem, fix), column, name());
    }

    private TableRow rowOf(Label label) {
        return TableRow.ofOneCell(label.firstLine(), column, label.text());
    }

    private BigFraction ownNumber(Label label) {
        if (Cells.isNumber(label.text())) {
            return cells.number(rowOf(label), column, "");
        }
        List<Label> all =
                labels.sorted().stream().filter(any -> !any.isMissing()).toList();
        long others = all.stream()
                .filter(any -> any != label && whyLeftOut(any).isEmpty() && !isValued(any))
                .filter(any -> !Cells.isNumber(any.text()))
                .count();
        throw refusal(
                label,
                "the label " + Label.quoted(label.text()) + " has no value"
                        + (others == 0 ? "" : others == 1 ? ", nor has 1 other" : ", nor have " + others + " others"),
                "Give each label --value LABEL=NUMBER, or leave its rows out with --skip LABEL. The column has "
                        + Labels.listed(all) + ".");
    }
}
