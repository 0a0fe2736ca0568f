package org.anonvote.tables.survey;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Fractions;
import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.cells.Cells;
import org.anonvote.tables.cells.TableRow;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A survey's column of weights or of counts, which says how much each row stands for. */
final class SizeColumn {
    private static final Pattern NAMES_COUNTS = Pattern.compile(
            "freq|frequency|counts?|n|n[_ ]?(?:obs|people|respondents)|respondents|people|persons|cases|fweight");

    /** Whole weights that average this much, on a few rows for each answer, are likelier counts. */
    private static final int MEAN_OF_COUNTS = 3;

    private static final int ROWS_FOR_EACH_ANSWER = 4;

    private final SurveyHeader header;
    private final int column;
    private final String noun;
    private final Cells cells;
    private final Set<String> skipped;
    private boolean allWhole = true;
    private double sum;

    /**
     * @param noun "weight" or "count"
     * @param skipped the keys of the labels that --skip gives
     */
    SizeColumn(Respondents survey, int column, String noun, Set<String> skipped) {
        this.header = survey.header();
        this.column = column;
        this.noun = noun;
        this.cells = survey.numbersIn(column);
        this.skipped = skipped;
    }

    static boolean namesCounts(String header) {
        return NAMES_COUNTS.matcher(Label.key(header)).matches();
    }

    int column() {
        return column;
    }

    /**
     * The row's number, or null once the row is entered as left out. A skipped code is never a true weight's: --skip 9
     * is about answers, and must not drop those who weigh 9.
     */
    @Nullable
    BigFraction number(TableRow row, RowsLeftOut leftOut) {
        BigFraction number = cells.numberIfAny(row, column).orElse(null);
        if (number != null && number.signum() >= 0) {
            allWhole = allWhole && Numerals.isWhole(number);
            sum += allWhole ? number.doubleValue() : 0;
            return number;
        }
        String cell = row.cell(column);
        if (skipped.contains(Label.key(cell)) || Label.isMissing(cell)) {
            leftOut.add(
                    column,
                    cell,
                    skipped.contains(Label.key(cell)) ? RowsLeftOut.Why.SKIPPED : RowsLeftOut.Why.MISSING);
            return null;
        }
        // This refuses a cell that is no number, so what is left is a negative one.
        BigFraction negative = cells.number(row, column, header.described(column));
        throw refusal(
                row,
                "the " + noun + " " + Fractions.brief(negative) + " is negative",
                "Correct it. If it marks a missing " + noun + ", leave such rows out with --skip.");
    }

    /** How many people the row stands for, or 0 once it is entered as left out. */
    int people(TableRow row, RowsLeftOut leftOut) {
        BigFraction count = number(row, leftOut);
        if (count == null) {
            return 0;
        }
        if (!Numerals.isWhole(count) || Numerals.bits(count) >= Integer.SIZE || Cells.isPercent(row.cell(column))) {
            throw refusal(
                    row,
                    Words.quoted(row.cell(column)) + " is not a number of respondents",
                    "Give whole numbers. If the column has survey weights or shares, choose it with --weight.");
        }
        if (count.signum() == 0) {
            leftOut.add(column, "0", RowsLeftOut.Why.NOBODY);
        }
        return count.intValue();
    }

    /** The count of a row that is left out, and so is not worth a refusal; 1 if it has none. */
    int roughly(TableRow row) {
        return cells.numberIfAny(row, column)
                .map(count -> (int) Math.max(0, count.doubleValue()))
                .orElse(1);
    }

    /** After the last row: a note if these weights look like the counts of a table, such as R's Freq. */
    Optional<String> doubtAsWeights(long rows, long combinationsOfLabels) {
        boolean fewLargeOnes = rows <= ROWS_FOR_EACH_ANSWER * combinationsOfLabels && sum >= MEAN_OF_COUNTS * rows;
        if (!allWhole || sum == rows || !(fewLargeOnes || namesCounts(header.name(column)))) {
            return Optional.empty();
        }
        return Optional.of(
                "The weights under " + header.described(column) + " look like counts of people. If they are,"
                        + " give that column as --count: as weights they make the sample too small, and its error bars too wide.");
    }

    private InvalidInputException refusal(TableRow row, String problem, String fix) {
        return row.placed(new InvalidInputException("", problem, fix), column, header.described(column));
    }
}
