package org.anonvote.tables.cells.workbook;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The rows in which a sheet's header seems to stand. It is judged by shape alone, and serves to tell titles and
 * headings from data where cells are merged. The readers of tables and surveys find the header for themselves.
 *
 * @param bottom the same as the top, unless banners above some of the headings give the header several tiers
 */
record SheetHead(int top, int bottom) {
    private static final int FIRST_ROWS = 60;

    /** The columns in which a row has cells. */
    record RowShape(int row, BitSet columns) {}

    /** The first rows that have several cells. A row of one cell is a title or a note. */
    static List<RowShape> firstRows(SheetRows rows) {
        List<RowShape> first = new ArrayList<>();
        for (SheetRow row = rows.next(); row != null && first.size() < FIRST_ROWS; row = rows.next()) {
            if (row.cells().size() > 1) {
                BitSet columns = new BitSet();
                row.cells().keySet().forEach(columns::set);
                first.add(new RowShape(row.number(), columns));
            }
        }
        return first;
    }

    /** The header is the first row that is more than half as wide as most rows are. */
    static SheetHead of(List<RowShape> first, List<CellRange> merged) {
        int[] widths = first.stream()
                .mapToInt(shape -> shape.columns().cardinality())
                .sorted()
                .toArray();
        for (RowShape shape : first) {
            List<CellRange> own = merged.stream()
                    .filter(range ->
                            range.top() == shape.row() && shape.columns().get(range.left()))
                    .toList();
            long width = shape.columns().cardinality()
                    + own.stream().mapToLong(range -> range.width() - 1L).sum();
            if (2 * width > widths[widths.length / 2]) {
                return new SheetHead(shape.row(), lowestTier(shape, own, first));
            }
        }
        return new SheetHead(0, 0);
    }

    boolean hasTiers() {
        return bottom > top;
    }

    /** A header has tiers if each cell of its top row either reaches down to the lowest, or is a banner above it. */
    private static int lowestTier(RowShape top, List<CellRange> merged, List<RowShape> first) {
        int bottom = merged.stream().mapToInt(CellRange::bottom).max().orElse(top.row());
        boolean hasTiers = merged.size() == top.columns().cardinality()
                && merged.stream().allMatch(range -> range.bottom() == bottom || (!range.isTall() && range.width() > 1))
                && merged.stream().anyMatch(range -> !range.isTall())
                && first.stream().anyMatch(shape -> shape.row() == bottom);
        return hasTiers ? bottom : top.row();
    }
}
