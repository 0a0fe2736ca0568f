package org.anonvote.tables.cells.workbook;

import java.util.regex.Pattern;

/**
 * What a cell shows.
 *
 * @param width how many columns an array formula fills from here; 1 for any other cell
 */
record SheetCell(CellKind kind, String text, int width) {
    private static final Pattern NUMBER_AS_TEXT = Pattern.compile("[\\h'+.,-]{0,9}\\p{Nd}[\\p{Nd}\\h.,'/%]{0,40}");

    enum CellKind {
        TEXT,
        NUMBER,
        /** A number that is stored in a row above, in a merged cell that covers this row too. */
        REPEATED_NUMBER,
        /** The same, for a number that was typed as text. */
        REPEATED_NUMBER_AS_TEXT,
        /** A formula whose result is unknown. The text is the formula. */
        UNCALCULATED
    }

    static SheetCell ofText(String text) {
        return new SheetCell(CellKind.TEXT, text, 1);
    }

    static SheetCell ofNumber(String text) {
        return new SheetCell(CellKind.NUMBER, text, 1);
    }

    boolean isNumber() {
        return kind == CellKind.NUMBER || kind == CellKind.REPEATED_NUMBER;
    }

    boolean isRepeatedNumber() {
        return kind == CellKind.REPEATED_NUMBER || kind == CellKind.REPEATED_NUMBER_AS_TEXT;
    }

    /** This cell as it is in the further rows that it is merged over. */
    SheetCell repeated() {
        if (kind == CellKind.TEXT && NUMBER_AS_TEXT.matcher(text).matches()) {
            return new SheetCell(CellKind.REPEATED_NUMBER_AS_TEXT, text, 1);
        }
        return kind == CellKind.NUMBER ? new SheetCell(CellKind.REPEATED_NUMBER, text, 1) : this;
    }
}
