package org.anonvote.tables.cells.workbook;

import org.anonvote.formats.text.Source;

/**
 * A sheet as CSV, with a line for each row and every text cell in quotation marks.
 *
 * @param doubts the cells that the CSV cannot give truly; ask it about each column before relying on that column
 */
public record SheetText(Source csv, DoubtfulCells doubts) {
    /** Text that came from no workbook, and so has no doubtful cells. */
    public static SheetText plain(Source text) {
        return new SheetText(text, new DoubtfulCells(name -> false, 0));
    }
}
