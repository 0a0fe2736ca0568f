package org.anonvote.tables.survey;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.anonvote.tables.cells.TableRow;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** One pass over a survey. It keeps a sum for each combination of labels, and nothing of any row. */
final class Tabulator {
    private static final int MOST_COMBINATIONS = 100_000;

    private final ChosenColumns columns;
    private final Skips skips;
    private final RowsLeftOut leftOut;
    private final Map<Choice, WeightSum> sums = new LinkedHashMap<>();
    private long counted;

    /** The labels that a respondent has in the chosen columns. */
    record Choice(Label group, Label answer, @Nullable Label strength) {}

    /** @param rows how many rows were counted */
    record Totalled(Map<Choice, WeightSum> sums, long rows, RowsLeftOut leftOut) {
        long people() {
            return sums.values().stream().mapToLong(WeightSum::people).sum();
        }
    }

    private Tabulator(ChosenColumns columns, Skips skips, RowsLeftOut leftOut) {
        this.columns = columns;
        this.skips = skips;
        this.leftOut = leftOut;
    }

    static Totalled count(Respondents survey, ChosenColumns columns, Skips skips, Optional<Scale> scale) {
        Tabulator pass = new Tabulator(columns, skips, new RowsLeftOut(survey.header(), scale));
        survey.forEach(pass::acceptRespondent, pass::acceptComment);
        if (pass.counted == 0) {
            throw new InvalidInputException(
                    "",
                    "no row has a group and an answer",
                    "Check the columns" + (scale.isPresent() ? " and the scale" : "") + " that you chose. "
                            + pass.leftOut.summary(0));
        }
        return new Totalled(pass.sums, pass.counted, pass.leftOut);
    }

    private void acceptComment(TableRow row) {
        leftOut.addComment(
                row,
                !row.cell(columns.group().column()).isEmpty()
                        && !row.cell(columns.answer().column()).isEmpty());
    }

    private void acceptRespondent(TableRow row) {
        int against = skips.columnAgainst(row);
        if (against >= 0) {
            leftOut.add(against, row.cell(against), RowsLeftOut.Why.SKIPPED);
            return;
        }
        LabelColumn strength = columns.strength();
        Choice choice = new Choice(
                columns.group().count(row), columns.answer().count(row), strength == null ? null : strength.count(row));
        if (isLeftOut(row, columns.group(), choice.group())
                || isLeftOut(row, columns.answer(), choice.answer())
                || isLeftOut(row, strength, choice.strength())) {
            return;
        }
        SizeColumn counts = columns.count();
        int people = counts == null ? 1 : counts.people(row, leftOut);
        if (people > 0) {
            add(row, choice, people);
        }
    }

    private void add(TableRow row, Choice choice, int people) {
        SizeColumn weights = columns.weight();
        BigFraction weight = weights == null ? BigFraction.ONE : weights.number(row, leftOut);
        if (weight == null) {
            return;
        }
        try {
            sums.computeIfAbsent(choice, first -> new WeightSum()).add(weight, people);
        } catch (TooLargeException e) {
            // Only weights have denominators that can grow too long.
            throw row.placed(e, Objects.requireNonNull(weights).column(), "");
        }
        counted++;
        if (sums.size() > MOST_COMBINATIONS) {
            throw new TooLargeException(
                    row.place(),
                    "there are more than " + Words.count(MOST_COMBINATIONS) + " combinations of group and answer",
                    "Choose columns with fewer labels.");
        }
    }

    private boolean isLeftOut(TableRow row, @Nullable LabelColumn column, @Nullable Label label) {
        if (column == null || label == null) {
            return false;
        }
        Optional<RowsLeftOut.Why> why = column.whyLeftOut(label);
        SizeColumn counts = columns.count();
        why.ifPresent(
                cause -> leftOut.add(column.column(), label.text(), cause, counts == null ? 1 : counts.roughly(row)));
        return why.isPresent();
    }
}
