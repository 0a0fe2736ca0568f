package org.anonvote.formats.summary;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anonvote.formats.result.Headline;
import org.jspecify.annotations.Nullable;

/** The aggregates of one grouping, by cell. */
public final class GroupAggregates {
    private final Grouping grouping;
    private final Function<Grouping, Aggregate> empty;
    private final Map<Long, Aggregate> cells = new HashMap<>();

    /** The cells that are only read. Thousands of them unpacked would take ten times the memory. */
    private final Map<Long, byte[]> stored = new HashMap<>();

    GroupAggregates(Grouping grouping, Function<Grouping, Aggregate> empty) {
        this.grouping = grouping;
        this.empty = empty;
    }

    /** Empty, and fit to be stored. */
    public static GroupAggregates rollup(Grouping grouping) {
        return new GroupAggregates(grouping, Aggregate::rollup);
    }

    public Grouping grouping() {
        return grouping;
    }

    /** The cells in use, ascending. */
    public long[] numbers() {
        return Stream.concat(cells.keySet().stream(), stored.keySet().stream())
                .mapToLong(Long::longValue)
                .sorted()
                .toArray();
    }

    /** The stored form of each of those cells. */
    public byte[][] pack() {
        return Arrays.stream(numbers()).mapToObj(cell -> read(cell).pack()).toArray(byte[][]::new);
    }

    public void add(String batch, Headline row) {
        at(grouping.cell(row)).add(batch, row);
    }

    /** Adds a stored rollup to a cell. A rollup that cannot be read is refused here, and not when it is used. */
    public void add(long cell, byte[] packed) {
        if (cells.containsKey(cell) || stored.putIfAbsent(cell, packed) != null) {
            at(cell).add(packed);
        } else {
            // The cell is unpacked once now and thrown away, which costs time but keeps no memory. Otherwise damage
            // would show only as the cell is written, and would break off a summary that is already being sent.
            unpacked(packed);
        }
    }

    /** To be added to. */
    Aggregate at(long cell) {
        return cells.computeIfAbsent(cell, first -> unpacked(stored.remove(cell)));
    }

    /** To be read once. */
    Aggregate read(long cell) {
        return stored.containsKey(cell) ? unpacked(stored.get(cell)) : at(cell);
    }

    private Aggregate unpacked(byte @Nullable [] packed) {
        return packed == null ? empty.apply(grouping) : empty.apply(grouping).add(packed);
    }
}
