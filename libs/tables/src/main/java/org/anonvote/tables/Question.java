package org.anonvote.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.TooLargeException;
import org.apache.commons.numbers.fraction.BigFraction;

/** A survey's column of groups, answers or strengths, with what its labels mean. */
final class Question {
    private static final int MOST_LABELS = 2_000;

    private final Respondents survey;
    private final int column;
    private final Set<String> skipped;
    private final Map<String, BigFraction> values;
    private final Labels labels;
    private final Cells cells;
    private final Map<Label, BigFraction> ownNumbers = new HashMap<>();

    /** The labels that are skipped, and those that have values, are given by their keys. */
    Question(Respondents survey, int column, Set<String> skipped, Map<String, BigFraction> values) {
        this.survey = survey;
        this.column = column;
        this.skipped = skipped;
        this.values = values;
        this.labels = new Labels(column, MOST_LABELS);
        this.cells = survey.numbersIn(column);
    }

    int column() {
        return column;
    }

    Labels labels() {
        return labels;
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

    boolean leavesOut(Label label) {
        return skipped.contains(label.key()) || (label.isMissing() && !values.containsKey(label.key()));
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
        if (strength.signum() < 0 && !values.containsKey(label.key())) {
            throw refusal(
                    label,
                    "the strength " + label.text() + " is negative",
                    "If it marks a missing one, leave such rows out with --skip " + label.text()
                            + ". Otherwise say what it is worth, with --strength-value.");
        }
        return strength;
    }

    /** Once all values have been asked for: what may be a code or a header that was taken for something else. */
    List<String> doubts(BigFraction midpoint) {
        List<String> doubts = new ArrayList<>();
        if (values.keySet().stream().anyMatch(key -> Cells.isNumber(key) && labels.has(key))) {
            labels.sorted().stream()
                    .filter(ownNumbers::containsKey)
                    .forEach(label -> doubts.add("The answer " + Label.quoted(label.text())
                            + " has no --value as other codes do, and is worth " + Numerals.text(value(label, midpoint))
                            + "."));
        }
        if (labels.has(Label.key(survey.header().name(column)))) {
            doubts.add(survey.header().row().described() + " was taken for the header, though " + name()
                    + " is also an answer.");
        }
        return doubts;
    }

    private InvalidInputException refusal(Label label, String problem, String fix) {
        return new InvalidInputException("", problem, fix)
                .at("line " + label.firstLine() + ", column " + (column + 1), name(), Words.excerpt(label.text()));
    }

    private BigFraction ownNumber(Label label) {
        if (Cells.isNumber(label.text())) {
            List<String> repeated = Collections.nCopies(column + 1, label.text());
            return cells.number(new TableRow(label.firstLine(), label.firstLine(), repeated, column + 1), column, "");
        }
        List<Label> all =
                labels.sorted().stream().filter(any -> !any.isMissing()).toList();
        long others = all.stream()
                .filter(any -> any != label && !leavesOut(any) && !values.containsKey(any.key()))
                .filter(any -> !Cells.isNumber(any.text()))
                .count();
        throw refusal(
                label,
                "the label " + Label.quoted(label.text()) + " has no value"
                        + (others == 0 ? "" : others == 1 ? ", nor has 1 other" : ", nor have " + others + " others"),
                "Give each label --value LABEL=NUMBER, or leave its rows out with --skip LABEL. The column has "
                        + Labels.listed(all) + ".");
    }

    String name() {
        return Words.quoted(survey.header().name(column));
    }
}
