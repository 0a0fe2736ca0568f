package org.anonvote.aggregator.summary;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anonvote.aggregator.database.Transaction;
import org.anonvote.aggregator.result.Row;

/** The aggregates of one grouping, by cell. */
final class GroupAggregates {
    private static final String WRITE = """
            INSERT INTO rollup SELECT ?, ?, unnest(?::int[]), unnest(?::bytea[])
            ON CONFLICT (batch, grouping, cell) DO UPDATE SET aggregate = excluded.aggregate
            """;

    private final Grouping grouping;
    private final Function<Grouping, Aggregate> empty;
    private final NavigableMap<Integer, Aggregate> cells = new TreeMap<>();

    GroupAggregates(Grouping grouping, Function<Grouping, Aggregate> empty) {
        this.grouping = grouping;
        this.empty = empty;
    }

    Grouping grouping() {
        return grouping;
    }

    Set<Integer> numbers() {
        return cells.keySet();
    }

    Aggregate at(int cell) {
        return cells.computeIfAbsent(cell, unused -> empty.apply(grouping));
    }

    void add(String batch, Row row) {
        at(grouping.cell(row)).add(batch, row);
    }

    /** Adds the stored rollups of this grouping that meet a condition. */
    GroupAggregates addStored(Transaction transaction, String condition, Object... arguments) throws SQLException {
        transaction.each(
                "SELECT cell, aggregate FROM rollup WHERE " + condition + " AND grouping = ?",
                row -> at(row.getInt(1)).add(row.getBytes(2)),
                Stream.concat(Arrays.stream(arguments), Stream.of(grouping.code()))
                        .toArray());
        return this;
    }

    /** Adds these cells to the batch's stored ones. */
    void addTo(Transaction transaction, long batch) throws SQLException {
        int[] numbers = cells.keySet().stream().mapToInt(Integer::intValue).toArray();
        addStored(transaction, "batch = ? AND cell = ANY(?)", batch, numbers);
        byte[][] packed = cells.values().stream().map(Aggregate::pack).toArray(byte[][]::new);
        transaction.update(WRITE, batch, grouping.code(), numbers, packed);
    }
}
