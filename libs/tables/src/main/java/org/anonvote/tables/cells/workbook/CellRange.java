package org.anonvote.tables.cells.workbook;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A rectangle of cells, such as {@code A2:B4}, or a single cell. Rows count from 1, and columns from 0. */
record CellRange(int top, int left, int bottom, int right) {
    private static final int LETTERS = 26;

    /** A column has at most three letters. One further off would make a row of millions of empty cells. */
    static final int MOST_COLUMNS = LETTERS + LETTERS * LETTERS + LETTERS * LETTERS * LETTERS;

    private static final String CELL = "\\$?([A-Za-z]{1,3})\\$?(\\d{1,9})";
    private static final Pattern RANGE = Pattern.compile(CELL + "(?::" + CELL + ")?");

    /** Reads the range from an attribute of the current element. */
    static CellRange in(XmlPart xml, String attribute) {
        Matcher range = RANGE.matcher(xml.attribute(attribute).strip());
        if (!range.matches()) {
            throw xml.damaged();
        }
        int column = column(range.group(1));
        int row = Integer.parseInt(range.group(2));
        int otherColumn = range.group(3) == null ? column : column(range.group(3));
        int otherRow = range.group(4) == null ? row : Integer.parseInt(range.group(4));
        return new CellRange(
                Math.min(row, otherRow),
                Math.min(column, otherColumn),
                Math.max(row, otherRow),
                Math.max(column, otherColumn));
    }

    /** The name of a cell, such as {@code B2}. */
    static String address(int row, int column) {
        StringBuilder letters = new StringBuilder();
        for (int rest = column; rest >= 0; rest = rest / LETTERS - 1) {
            letters.insert(0, (char) ('A' + rest % LETTERS));
        }
        return letters.append(row).toString();
    }

    int width() {
        return right - left + 1;
    }

    boolean isTall() {
        return bottom > top;
    }

    private static int column(String letters) {
        int number = 0;
        for (int i = 0; i < letters.length(); i++) {
            number = number * LETTERS + Character.toUpperCase(letters.charAt(i)) - 'A' + 1;
        }
        return number - 1;
    }
}
