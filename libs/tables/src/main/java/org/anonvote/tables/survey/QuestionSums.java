package org.anonvote.tables.survey;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** What a pass over a survey keeps of one question: a sum for each combination of labels, and the rows left out. */
final class QuestionSums {
    private final ChosenQuestion question;
    private final RowsLeftOut leftOut;
    private final Map<Choice, WeightSum> sums = new LinkedHashMap<>();
    private long rows;

    /** The labels that a respondent has in the group's column and in the question's. */
    record Choice(Label group, Label answer, @Nullable Label strength) {}

    /** @param leftOut takes the rows that have no usable answer to this question */
    QuestionSums(ChosenQuestion question, RowsLeftOut leftOut) {
        this.question = question;
        this.leftOut = leftOut;
    }

    /** Adds a row of so many people, and says whether it is the first with these labels. */
    boolean add(Choice choice, BigFraction weight, int people) {
        int before = sums.size();
        sums.computeIfAbsent(choice, first -> new WeightSum()).add(weight, people);
        rows++;
        return sums.size() > before;
    }

    ChosenQuestion question() {
        return question;
    }

    RowsLeftOut leftOut() {
        return leftOut;
    }

    Map<Choice, WeightSum> sums() {
        return sums;
    }

    /** How many rows were counted. */
    long rows() {
        return rows;
    }

    long people() {
        return sums.values().stream().mapToLong(WeightSum::people).sum();
    }
}
