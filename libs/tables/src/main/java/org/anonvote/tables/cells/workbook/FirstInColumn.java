package org.anonvote.tables.cells.workbook;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Keeps the first cell that it is given in each column, so that its size does not grow with the rows. */
final class FirstInColumn {
    record Found(int row, int column, String text) {}

    private final Map<Integer, Found> found = new LinkedHashMap<>();
    private final BitSet taken = new BitSet();

    /** An array formula is stored in its first cell, and counts in every column that it fills. */
    void add(int row, int left, SheetCell cell) {
        for (int column = taken.nextClearBit(left); column < left + cell.width(); column = taken.nextClearBit(column)) {
            taken.set(column);
            found.put(column, new Found(row, column, cell.text()));
        }
    }

    Optional<Found> in(int column) {
        return Optional.ofNullable(found.get(column));
    }

    Collection<Found> inReadingOrder() {
        return found.values();
    }
}
