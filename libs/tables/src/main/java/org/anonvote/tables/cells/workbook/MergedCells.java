package org.anonvote.tables.cells.workbook;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Gives each row what a person sees in it. A merged cell is stored once, at its top left, but below the header it
 * speaks for every row that it covers. It is never repeated sideways, where it would turn a title into a header.
 */
final class MergedCells {
    /** A merged cell that later rows may take, and the last row that it covers. */
    private record Carried(SheetCell cell, int bottom) {}

    private final SheetHead head;
    private final Deque<CellRange> ahead;
    private final NavigableMap<Integer, CellRange> begunByLeftColumn = new TreeMap<>();
    private final Map<Integer, Carried> carriedByColumn = new HashMap<>();

    private MergedCells(SheetHead head, List<CellRange> ranges) {
        this.head = head;
        this.ahead = new ArrayDeque<>(ranges);
    }

    /** Reads the first rows and the merged ranges of a sheet. */
    static MergedCells of(SheetRows rows) {
        List<SheetHead.RowShape> first = SheetHead.firstRows(rows);
        List<CellRange> ranges = new ArrayList<>(rows.mergedRanges());
        ranges.sort(Comparator.comparingInt(CellRange::top));
        return new MergedCells(SheetHead.of(first, ranges), ranges);
    }

    int headerRow() {
        return head.top();
    }

    /** Takes the sheet's rows in order. A row with no cell of its own only makes the one above taller, and stays empty. */
    SheetRow show(SheetRow stored) {
        int row = stored.number();
        while (!ahead.isEmpty() && ahead.getFirst().top() <= row) {
            begin(ahead.removeFirst());
        }
        NavigableMap<Integer, SheetCell> shown = new TreeMap<>();
        carriedByColumn.values().removeIf(carried -> carried.bottom() < row);
        stored.cells().forEach((column, cell) -> place(row, column, cell, shown));
        if (!shown.isEmpty() && row >= head.bottom()) {
            carriedByColumn.forEach((column, carried) -> shown.putIfAbsent(column, carried.cell()));
        }
        return new SheetRow(row, shown);
    }

    /** Ranges never overlap, so any earlier one that begins in these columns has ended. */
    private void begin(CellRange range) {
        begunByLeftColumn.subMap(range.left(), true, range.right(), true).clear();
        begunByLeftColumn.put(range.left(), range);
    }

    private void place(int row, int column, SheetCell cell, Map<Integer, SheetCell> shown) {
        Map.Entry<Integer, CellRange> nearest = begunByLeftColumn.floorEntry(column);
        if (nearest == null
                || nearest.getValue().right() < column
                || nearest.getValue().bottom() < row) {
            shown.put(column, cell);
            return;
        }
        CellRange range = nearest.getValue();
        if (range.top() != row || range.left() != column) {
            // A value may linger under a merged cell, where nobody sees it.
            return;
        }
        if (row == head.top() && head.hasTiers() && range.isTall()) {
            // The heading moves down beside those under the banners, so that one row names every column.
            carriedByColumn.put(column, new Carried(cell, range.bottom()));
            return;
        }
        shown.put(column, cell);
        if (row > head.top() && range.isTall()) {
            carriedByColumn.put(column, new Carried(cell.repeated(), range.bottom()));
        }
    }
}
