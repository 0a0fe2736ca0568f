package org.anonvote.tables.cells.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a sheet as they are stored. A row or a cell that states no position follows the one before. */
final class SheetRows implements AutoCloseable {
    private static final int LIST = XmlPart.ROOT + 1;

    private final XmlPart xml;
    private final CellReader cells;
    private boolean hasMore;
    private int lastRow;

    SheetRows(XmlPart xml, CellReader cells) {
        this.xml = xml;
        this.cells = cells;
        hasMore = xml.nextChildOf(XmlPart.ROOT, "sheetData");
    }

    /** The next row that is not empty, or null at the end. A sheet that holds only a chart has none. */
    @Nullable
    SheetRow next() {
        while (hasMore && xml.nextChildOf(LIST, "row")) {
            SheetRow row = readRow();
            if (!row.cells().isEmpty()) {
                return row;
            }
        }
        hasMore = false;
        return null;
    }

    /** Skips the remaining rows, and reads the merged ranges that are stored after them. */
    List<CellRange> mergedRanges() {
        hasMore = false;
        List<CellRange> ranges = new ArrayList<>();
        while (xml.nextChildOf(XmlPart.ROOT, "mergeCells")) {
            while (xml.nextChildOf(LIST, "mergeCell")) {
                ranges.add(CellRange.in(xml, "ref"));
            }
        }
        return ranges;
    }

    @Override
    public void close() {
        xml.close();
    }

    private SheetRow readRow() {
        int stated = xml.wholeNumber("r", 0);
        NavigableMap<Integer, SheetCell> filled = new TreeMap<>();
        int column = -1;
        int row = xml.depth();
        while (xml.nextChildOf(row, "c")) {
            if (xml.attribute("r").isEmpty()) {
                column++;
            } else {
                CellRange position = CellRange.in(xml, "r");
                column = position.left();
                stated = stated == 0 ? position.top() : stated;
            }
            if (column >= CellRange.MOST_COLUMNS) {
                throw xml.damaged();
            }
            SheetCell cell = cells.read(xml);
            if (!cell.text().isEmpty()) {
                filled.put(column, cell);
            }
        }
        // Each row above this one takes a line of the CSV.
        if (stated > WorkbookArchive.MOST_BYTES) {
            throw WorkbookArchive.tooLarge();
        }
        lastRow = Math.max(lastRow + 1, stated);
        return new SheetRow(lastRow, filled);
    }
}
