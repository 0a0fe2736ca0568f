package org.anonvote.tables.survey;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.anonvote.tables.cells.TableRow;
import org.anonvote.tables.survey.QuestionSums.Choice;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a survey. It keeps a sum for each combination of labels, and nothing of any row.
 *
 * <p>A row without a group or a weight is left out of every question. A row without an answer is left out of that
 * question alone. Where there is only one question the two are the same, and one list holds both.
 */
final class Tabulator {
    private static final int MOST_COMBINATIONS = 100_000;

    private final ChosenColumns columns;
    private final Skips skips;
    private final RowsLeftOut leftOut;
    private final List<QuestionSums> questions;
    private final Map<Label, WeightSum> groups = new HashMap<>();
    private long counted;
    private long peopleCounted;
    private int combinations;

    /**
     * @param groups the respondents who count for some question, each once; empty if there is only one question
     * @param rows how many rows count for some question
     * @param people how many people those rows stand for
     * @param leftOut the rows that count for no question
     */
    record Totalled(
            List<QuestionSums> questions, Map<Label, WeightSum> groups, long rows, long people, RowsLeftOut leftOut) {}

    private Tabulator(SurveyHeader header, ChosenColumns columns, Skips skips, Optional<Scale> scale) {
        this.columns = columns;
        this.skips = skips;
        this.leftOut = new RowsLeftOut(header, scale);
        this.questions = columns.questions().stream()
                .map(question ->
                        new QuestionSums(question, columns.isAgenda() ? new RowsLeftOut(header, scale) : leftOut))
                .toList();
    }

    static Totalled count(Respondents survey, ChosenColumns columns, Skips skips, Optional<Scale> scale) {
        Tabulator pass = new Tabulator(survey.header(), columns, skips, scale);
        survey.forEach(pass::acceptRespondent, pass::acceptComment);
        String check = "Check the columns" + (scale.isPresent() ? " and the scale" : "") + " that you chose. ";
        if (pass.counted == 0) {
            throw new InvalidInputException("", "no row has a group and an answer", check + pass.leftOut.summary(0));
        }
        for (QuestionSums question : pass.questions) {
            if (question.rows() == 0) {
                throw new InvalidInputException(
                        "--answer",
                        "no row has a group and an answer to "
                                + question.question().quoted(),
                        check + question.leftOut().summary(0));
            }
        }
        return new Totalled(pass.questions, pass.groups, pass.counted, pass.peopleCounted, pass.leftOut);
    }

    private void acceptComment(TableRow row) {
        boolean hasAnswer = columns.questions().stream()
                .anyMatch(question -> !row.cell(question.answer().column()).isEmpty());
        leftOut.addComment(row, hasAnswer && !row.cell(columns.group().column()).isEmpty());
    }

    private void acceptRespondent(TableRow row) {
        List<Integer> skipping = skips.columnsAgainst(row);
        for (int column : skipping) {
            if (columns.concernsWholeRow(column)) {
                leftOut.add(column, row.cell(column), RowsLeftOut.Why.SKIPPED);
                return;
            }
        }
        Label group = columns.group().count(row);
        boolean hasGroup = !isLeftOut(row, columns.group(), group, leftOut);
        @Nullable Choice[] choices = new Choice[questions.size()];
        boolean hasAnswer = false;
        for (int s = 0; s < choices.length; s++) {
            choices[s] = choice(row, questions.get(s), hasGroup ? group : null, skipping);
            hasAnswer |= choices[s] != null;
        }
        if (hasAnswer) {
            weigh(row, group, choices);
        } else if (hasGroup && columns.isAgenda()) {
            leftOut.addUnanswered();
        }
    }

    /**
     * The row's labels for one question, or null if the row does not count for it.
     *
     * @param group null if the row is left out already; its labels are still counted, as messages list them all
     * @param skipping the columns in which --skip-in names the row's label
     */
    private @Nullable Choice choice(TableRow row, QuestionSums sums, @Nullable Label group, List<Integer> skipping) {
        ChosenQuestion question = sums.question();
        for (int column : skipping) {
            if (question.hasColumn(column)) {
                if (group != null) {
                    sums.leftOut().add(column, row.cell(column), RowsLeftOut.Why.SKIPPED);
                }
                return null;
            }
        }
        LabelColumn strengths = question.strength();
        Label answer = question.answer().count(row);
        Label strength = strengths == null ? null : strengths.count(row);
        if (group == null
                || isLeftOut(row, question.answer(), answer, sums.leftOut())
                || isLeftOut(row, strengths, strength, sums.leftOut())) {
            return null;
        }
        return new Choice(group, answer, strength);
    }

    private void weigh(TableRow row, Label group, @Nullable Choice[] choices) {
        SizeColumn counts = columns.count();
        int people = counts == null ? 1 : counts.people(row, leftOut);
        if (people == 0) {
            return;
        }
        SizeColumn weights = columns.weight();
        BigFraction weight = weights == null ? BigFraction.ONE : weights.number(row, leftOut);
        if (weight == null) {
            return;
        }
        try {
            add(group, choices, weight, people);
        } catch (TooLargeException e) {
            // Only weights have denominators that can grow too long.
            throw row.placed(e, Objects.requireNonNull(weights).column(), "");
        }
        if (combinations > MOST_COMBINATIONS) {
            throw new TooLargeException(
                    row.place(),
                    "there are more than " + Words.count(MOST_COMBINATIONS) + " combinations of group and answer",
                    "Choose columns with fewer labels.");
        }
    }

    private void add(Label group, @Nullable Choice[] choices, BigFraction weight, int people) {
        for (int s = 0; s < choices.length; s++) {
            Choice choice = choices[s];
            if (choice != null && questions.get(s).add(choice, weight, people)) {
                combinations++;
            }
        }
        if (columns.isAgenda()) {
            groups.computeIfAbsent(group, first -> new WeightSum()).add(weight, people);
        }
        counted++;
        peopleCounted += people;
    }

    private boolean isLeftOut(TableRow row, @Nullable LabelColumn column, @Nullable Label label, RowsLeftOut list) {
        if (column == null || label == null) {
            return false;
        }
        Optional<RowsLeftOut.Why> why = column.whyLeftOut(label);
        SizeColumn counts = columns.count();
        why.ifPresent(
                cause -> list.add(column.column(), label.text(), cause, counts == null ? 1 : counts.roughly(row)));
        return why.isPresent();
    }
}
