package org.anonvote.tables.cells.workbook;

/**
 * What a cell shows.
 *
 * @param width how many columns an array formula fills from here; 1 for any other cell
 */
record SheetCell(Kind kind, String text, int width) {
    enum Kind {
        TEXT,
        NUMBER,
        /** A number that is stored in a row above, in a merged cell that covers this row too. */
        REPEATED_NUMBER,
        /** A formula whose result is unknown. The text is the formula. */
        UNCALCULATED
    }

    static SheetCell ofText(String text) {
        return new SheetCell(Kind.TEXT, text, 1);
    }

    static SheetCell ofNumber(String text) {
        return new SheetCell(Kind.NUMBER, text, 1);
    }

    boolean isNumber() {
        return kind == Kind.NUMBER || kind == Kind.REPEATED_NUMBER;
    }

    /** This cell as it is in the further rows that it is merged over. */
    SheetCell repeated() {
        return kind == Kind.NUMBER ? new SheetCell(Kind.REPEATED_NUMBER, text, 1) : this;
    }
}
