package org.anonvote.tables.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;
import org.anonvote.tables.cells.TableRow;

/**
 * The header of a file with one row for each respondent.
 *
 * @param row its first row
 * @param lowerRows its further rows, such as the questions' text or their items
 * @param above the rows with several cells that stand above it, and are not read
 * @param firstRespondents some of the first rows below it
 */
public record SurveyHeader(
        TableRow row, List<TableRow> lowerRows, char delimiter, List<TableRow> above, List<TableRow> firstRespondents) {
    static final int MOST_COLUMNS = 20_000;

    private static final int MOST_LISTED = 100;

    /** Whether a column was given by its number from 1. A header may be a number too, unless # is in front. */
    static boolean isPosition(String given) {
        return Label.key(given).matches("#?\\d{1,6}");
    }

    /** The number of cells in its longest row, with the empty ones at the end. */
    int width() {
        return Math.max(
                row.width(), lowerRows.stream().mapToInt(TableRow::width).max().orElse(0));
    }

    /** The number of columns, up to the last that has a header, or has none but has answers. */
    int size() {
        int used = Stream.of(List.of(row), lowerRows, firstRespondents)
                .flatMap(List::stream)
                .mapToInt(any -> any.cells().size())
                .max()
                .orElseThrow();
        return Math.min(used, width());
    }

    /** How many of the first respondents' rows are as wide as the header. */
    public long fit() {
        int width = width();
        return firstRespondents.stream().filter(other -> other.width() == width).count();
    }

    /** Whether the row is below the whole header, and does not repeat a row of it. */
    boolean isAbove(TableRow other) {
        for (TableRow lower : lowerRows) {
            if (!other.isUnder(lower)) {
                return false;
            }
        }
        return other.isUnder(row);
    }

    /** The columns' names, without the empty ones at the end. */
    public List<String> names() {
        List<String> names =
                new ArrayList<>(IntStream.range(0, size()).mapToObj(this::name).toList());
        while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        return names;
    }

    /** The lowest name that the header gives the column, which is the most telling; empty if it has none. */
    String name(int column) {
        String item = item(column);
        return item.isEmpty() ? Label.unquoted(row.cell(column)) : item;
    }

    /** The column's name between quotation marks, or its number if it has no name. */
    String described(int column) {
        return name(column).isEmpty() ? "column " + (column + 1) : Words.quoted(name(column));
    }

    private String item(int column) {
        String cell = lowerRows.isEmpty() ? "" : lowerRows.get(0).cell(column);
        return HeaderRows.isName(cell) ? Label.unquoted(cell) : "";
    }

    /** A column answers to its cell in either row of the header, and to "question - item". */
    private boolean isCalled(int column, String key) {
        if (Label.key(row.cell(column)).equals(key)) {
            return true;
        }
        String item = item(column);
        if (item.isEmpty() || !key.endsWith(Label.key(item))) {
            return false;
        }
        int question = column;
        while (question > 0 && row.cell(question).isEmpty()) {
            question--;
        }
        return key.equals(Label.key(item)) || key.equals(Label.key(row.cell(question) + " - " + item));
    }

    private int[] called(String given) {
        String key = Label.key(given);
        return IntStream.range(0, size())
                .filter(column -> isCalled(column, key))
                .toArray();
    }

    boolean hasAll(List<String> names) {
        return names.stream().allMatch(name -> called(name).length > 0);
    }

    /** Whether a respondent has this name as a label in its own column, as when the "header" is a respondent too. */
    boolean isAlsoAnAnswer(String name) {
        String key = Label.key(name);
        return IntStream.of(called(name))
                .anyMatch(column -> firstRespondents.stream()
                        .anyMatch(other ->
                                isAbove(other) && Label.key(other.cell(column)).equals(key)));
    }

    /** The column with this header, or else this number from 1. With # in front, it is the number. */
    int column(String given, String option) {
        String key = Label.key(given);
        int[] named = called(given);
        int number = isPosition(given) ? Integer.parseInt(key.replace("#", "")) : 0;
        if (number >= 1 && number <= width() && (named.length == 0 || key.startsWith("#"))) {
            return number - 1;
        }
        if (named.length == 1) {
            return named[0];
        }
        throw unchosen(
                option,
                "the file has " + (named.length == 0 ? "no column " : "several columns ") + Words.quoted(given));
    }

    InvalidInputException unchosen(String option, String problem) {
        return new InvalidInputException(
                option, problem, "Give the header or the number of one of these: " + listed() + ".");
    }

    /** The columns' numbers and names, for a message. */
    public String listed() {
        String first = IntStream.range(0, Math.min(size(), MOST_LISTED))
                .mapToObj(column -> (column + 1) + " " + Label.quoted(name(column)))
                .collect(Collectors.joining(", "));
        return size() > MOST_LISTED ? first + " and " + Words.count(size() - MOST_LISTED) + " more" : first;
    }
}
