package org.anonvote.aggregator.intake;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.anonvote.aggregator.batch.BatchArchive;
import org.anonvote.aggregator.database.Database;
import org.anonvote.aggregator.database.Transaction;
import org.anonvote.aggregator.result.Rows;
import org.anonvote.aggregator.summary.Rollups;
import org.anonvote.formats.result.Finding;
import org.anonvote.streaming.batches.Batch;

/**
 * Stores results with their counts, in one transaction. It holds each batch's row lock meanwhile, so that neither
 * another replica with the same result nor a deletion can come between looking and writing.
 *
 * <p>The lock also matters when every result is there already, perhaps from a commit that no standby has confirmed.
 * PostgreSQL logs a row lock as it does a write, so this commit waits until the standby has all that came before it.
 */
@Singleton
final class Store {
    private static final String LOCK = """
            SELECT claim, key FROM batch WHERE claim = ANY(?) AND stage < 'deleted' ORDER BY claim FOR NO KEY UPDATE
            """;

    private static final String COUNT = """
            UPDATE batch
            SET finished = finished + ?, failed = failed + ?, bounded = bounded + ?, gains = gains + ?,
                first_result_at = coalesce(first_result_at, now()), last_result_at = clock_timestamp()
            WHERE key = ?
            """;

    private final Database database;

    Store(Database database) {
        this.database = database;
    }

    /** Returns those that were new. Of two results with one index, the first to be stored stays. */
    List<Arrival> store(Collection<Arrival> arrivals) {
        Map<Long, Map<Integer, Arrival>> byClaim = new HashMap<>();
        for (Arrival arrival : arrivals) {
            byClaim.computeIfAbsent(arrival.batch().claim(), claim -> new TreeMap<>())
                    .putIfAbsent(arrival.row().index(), arrival);
        }
        long[] claims = byClaim.keySet().stream().mapToLong(Long::longValue).toArray();
        return database.run(transaction -> {
            Map<Long, Long> keys = lock(transaction, claims);
            if (keys.size() < claims.length) {
                // A batch has just been deleted, and stays so; or the database was set back to before it had the batch.
                // Reconciliation would find such results again, but an aggregator may lack the rights for that.
                for (Batch batch :
                        arrivals.stream().map(Arrival::batch).distinct().toList()) {
                    BatchArchive.record(transaction, batch);
                }
                keys = lock(transaction, claims);
            }
            List<Arrival> stored = new ArrayList<>();
            for (Map.Entry<Long, Map<Integer, Arrival>> batch : byClaim.entrySet()) {
                Long key = keys.get(batch.getKey());
                if (key != null) {
                    stored.addAll(store(transaction, key, batch.getValue().values()));
                }
            }
            return stored;
        });
    }

    /** Returns the keys of the batches that are alive, by claim. */
    private static Map<Long, Long> lock(Transaction transaction, long[] claims) throws SQLException {
        Map<Long, Long> keys = new HashMap<>();
        transaction.each(LOCK, row -> keys.put(row.getLong(1), row.getLong(2)), claims);
        return keys;
    }

    private static List<Arrival> store(Transaction transaction, long batch, Collection<Arrival> arrivals)
            throws SQLException {
        Set<Integer> present = Rows.present(transaction, batch, indexes(arrivals));
        List<Arrival> fresh = arrivals.stream()
                .filter(arrival -> !present.contains(arrival.row().index()))
                .toList();
        if (!fresh.isEmpty()) {
            Rows.insert(
                    transaction,
                    batch,
                    fresh.get(0).batch().manifest().parameters(),
                    fresh.stream().map(Arrival::row).toList(),
                    fresh.stream().map(Arrival::document).toList());
            Rollups.enqueue(transaction, batch, indexes(fresh));
            transaction.update(
                    COUNT,
                    fresh.size(),
                    count(fresh, Finding.FAILED),
                    count(fresh, Finding.BOUNDED),
                    count(fresh, Finding.GAIN),
                    batch);
        }
        return fresh;
    }

    private static int[] indexes(Collection<Arrival> arrivals) {
        return arrivals.stream().mapToInt(arrival -> arrival.row().index()).toArray();
    }

    private static long count(List<Arrival> arrivals, Finding outcome) {
        return arrivals.stream()
                .filter(arrival -> arrival.row().finding() == outcome)
                .count();
    }
}
