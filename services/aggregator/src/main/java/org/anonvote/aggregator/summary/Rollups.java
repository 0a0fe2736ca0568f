package org.anonvote.aggregator.summary;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.anonvote.aggregator.batch.BatchTable;
import org.anonvote.aggregator.batch.StoredBatch;
import org.anonvote.aggregator.database.Database;
import org.anonvote.aggregator.database.Transaction;
import org.anonvote.aggregator.result.Rows;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.summary.GroupAggregates;
import org.anonvote.formats.summary.Grouping;

/**
 * Keeps the rollup table. Storing a result only lists it as unfolded; a fold then moves thousands of them into the
 * rollups in one transaction. So each is counted exactly once, and writers never wait for a rollup.
 */
@Singleton
public final class Rollups {
    /** The key under which all batches are rolled up together. */
    static final long ALL_BATCHES = 0;

    /** Up to this many results are summed from their rows, so a batch of this size needs no rollups by parameter. */
    static final int MOST_EXACT = 10_000;

    private static final List<Grouping> SHARED = Grouping.stored(List.of());
    private static final int RESULTS_A_FOLD = 20_000;

    /** One fold at a time among all replicas; the number only has to be ours. */
    private static final String LOCK = "SELECT pg_advisory_xact_lock('rollup'::regclass::oid::bigint)";

    private static final String TAKE = """
            DELETE FROM unfolded WHERE key IN (
                SELECT key FROM (
                    SELECT key, sum(cardinality(indexes)) OVER (ORDER BY key) - cardinality(indexes) AS ahead
                    FROM (SELECT * FROM unfolded ORDER BY key LIMIT ?) AS oldest) AS queue
                WHERE ahead < ?)
            RETURNING batch, indexes
            """;

    private static final String WRITE = """
            INSERT INTO rollup SELECT ?, ?, unnest(?::bigint[]), unnest(?::bytea[])
            ON CONFLICT (batch, grouping, cell) DO UPDATE SET aggregate = excluded.aggregate
            """;

    private final Database database;

    /** Has this replica's callers queue here rather than on a connection each. */
    private final ReentrantLock turn = new ReentrantLock(true);

    Rollups(Database database) {
        this.database = database;
    }

    /** Lists results for the next fold, in the transaction that stores them. */
    public static void enqueue(Transaction transaction, long batch, int[] indexes) throws SQLException {
        transaction.update("INSERT INTO unfolded (batch, indexes) VALUES (?, ?)", batch, indexes);
    }

    /** Returns once the rollups hold every result that was stored before the call, and no batch deleted before it. */
    public void catchUp() {
        while (database.run(Rollups::isBehind)) {
            turn.lock();
            try {
                if (database.run(Rollups::fold) < RESULTS_A_FOLD) {
                    return;
                }
            } finally {
                turn.unlock();
            }
        }
    }

    private static boolean isBehind(Transaction transaction) throws SQLException {
        return transaction
                .first(
                        "SELECT EXISTS (SELECT FROM unfolded) OR EXISTS (SELECT FROM batch WHERE stage = 'deleted')",
                        row -> row.getBoolean(1))
                .orElseThrow();
    }

    /** Returns how many results it took from the list. */
    private static int fold(Transaction transaction) throws SQLException {
        transaction.each(LOCK, row -> {});
        retractDeleted(transaction);
        Map<Long, List<Integer>> unfolded = new HashMap<>();
        transaction.each(
                TAKE,
                row -> Collections.addAll(
                        unfolded.computeIfAbsent(row.getLong(1), batch -> new ArrayList<>()),
                        (Integer[]) row.getArray(2).getArray()),
                RESULTS_A_FOLD,
                RESULTS_A_FOLD);
        List<GroupAggregates> all = SHARED.stream().map(GroupAggregates::rollup).toList();
        long[] keys = unfolded.keySet().stream().mapToLong(Long::longValue).toArray();
        for (StoredBatch batch : BatchTable.byKeys(transaction, keys)) {
            List<Headline> rows = new ArrayList<>();
            int[] indexes = unfolded.getOrDefault(batch.key(), List.of()).stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
            Rows.each(transaction, batch, indexes, rows::add);
            for (Grouping grouping : batch.manifest().size() > MOST_EXACT
                    ? Grouping.stored(batch.manifest().axes())
                    : SHARED) {
                GroupAggregates cells = GroupAggregates.rollup(grouping);
                rows.forEach(row -> cells.add(batch.id(), row));
                store(transaction, batch.key(), cells);
            }
            all.forEach(cells -> rows.forEach(row -> cells.add(batch.id(), row)));
        }
        for (GroupAggregates cells : all) {
            store(transaction, ALL_BATCHES, cells);
        }
        return unfolded.values().stream().mapToInt(List::size).sum();
    }

    /** An extreme cannot be taken out of a rollup again, so the one of all batches is summed anew from the rest. */
    private static void retractDeleted(Transaction transaction) throws SQLException {
        int removed = transaction.update("""
                WITH retracted AS (UPDATE batch SET stage = 'retracted' WHERE stage = 'deleted' RETURNING key)
                DELETE FROM rollup WHERE batch IN (SELECT key FROM retracted)
                """);
        if (removed > 0) {
            transaction.update("DELETE FROM rollup WHERE batch = ?", ALL_BATCHES);
            for (Grouping grouping : SHARED) {
                store(
                        transaction,
                        ALL_BATCHES,
                        load(transaction, GroupAggregates.rollup(grouping), "batch <> ?", ALL_BATCHES));
            }
        }
    }

    /** Adds the stored rollups that meet a condition to the cells, and returns those. */
    static GroupAggregates load(Transaction transaction, GroupAggregates cells, String condition, Object... arguments)
            throws SQLException {
        transaction.each(
                "SELECT cell, aggregate FROM rollup WHERE " + condition + " AND grouping = ?",
                row -> cells.add(row.getInt(1), row.getBytes(2)),
                Stream.concat(
                                Arrays.stream(arguments),
                                Stream.of(cells.grouping().code()))
                        .toArray());
        return cells;
    }

    /** Adds the cells to the batch's stored ones. */
    private static void store(Transaction transaction, long batch, GroupAggregates cells) throws SQLException {
        load(transaction, cells, "batch = ? AND cell = ANY(?)", batch, cells.numbers());
        transaction.update(WRITE, batch, cells.grouping().code(), cells.numbers(), cells.pack());
    }
}
