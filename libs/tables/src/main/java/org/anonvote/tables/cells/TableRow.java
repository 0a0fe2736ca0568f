package org.anonvote.tables.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.anonvote.formats.text.Words;
import org.anonvote.model.InvalidInputException;

/**
 * One row of a table that has something in it.
 *
 * @param lastLine later than {@code line} if a quoted cell has a line break in it
 * @param cells trimmed, without the empty ones at the end
 * @param width the number of cells with those at the end
 * @param beginsQuoted whether its first cell stood between quotation marks, as all of a workbook's text does
 */
public record TableRow(long line, long lastLine, List<String> cells, int width, boolean beginsQuoted) {
    public static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(?:N/A|NAME\\?|(?:DIV/0|NULL|NUM|REF|VALUE)!)");

    /** A row that has nothing but this cell, so that a label can be read and refused at the place where it stood. */
    public static TableRow ofOneCell(long line, int column, String cell) {
        List<String> cells = new ArrayList<>(Collections.nCopies(column, ""));
        cells.add(cell);
        return new TableRow(line, line, cells, cells.size(), false);
    }

    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** The first column that is not empty. */
    public int start() {
        int column = 0;
        while (cells.get(column).isEmpty()) {
            column++;
        }
        return column;
    }

    /** Whether it begins with #, in a table whose columns up to {@code margin} may be empty. */
    public boolean isComment(int margin) {
        String first = cell(start());
        return start() <= margin
                && first.startsWith("#")
                && !SPREADSHEET_ERROR.matcher(first).matches();
    }

    /** Whether it is below that header, and does not repeat it. */
    public boolean isUnder(TableRow header) {
        return line > header.line && !cells.equals(header.cells);
    }

    /** With an empty cell in front. */
    public TableRow shifted() {
        return new TableRow(
                line, lastLine, Stream.concat(Stream.of(""), cells.stream()).toList(), width + 1, false);
    }

    public String place() {
        return "line " + line;
    }

    public String place(int column) {
        return place() + ", column " + (column + 1);
    }

    /** Its place and its first words, for a note. */
    public String described() {
        return place() + " (" + Words.quoted(cell(start())) + ")";
    }

    public InvalidInputException refusal(int column, String problem, String fix) {
        return placed(new InvalidInputException("", problem, fix), column, "");
    }

    public InvalidInputException placed(InvalidInputException refusal, int column, String context) {
        return refusal.at(place(column), context, Words.excerpt(cell(column)));
    }
}
