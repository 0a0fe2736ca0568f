package org.anonvote.formats.summary;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.anonvote.formats.result.Headline;

/** The aggregates of one grouping, by cell. */
public final class GroupAggregates {
    private final Grouping grouping;
    private final Function<Grouping, Aggregate> empty;
    private final NavigableMap<Long, Aggregate> cells = new TreeMap<>();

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
        return cells.keySet().stream().mapToLong(Long::longValue).toArray();
    }

    /** The stored form of each of those cells. */
    public byte[][] pack() {
        return cells.values().stream().map(Aggregate::pack).toArray(byte[][]::new);
    }

    public void add(String batch, Headline row) {
        at(grouping.cell(row)).add(batch, row);
    }

    public void add(long cell, byte[] packed) {
        at(cell).add(packed);
    }

    Aggregate at(long cell) {
        return cells.computeIfAbsent(cell, unused -> empty.apply(grouping));
    }
}
