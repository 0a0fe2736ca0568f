package org.anonvote.aggregator.summary;

import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.aggregator.batch.BatchTable;
import org.anonvote.aggregator.batch.Batches;
import org.anonvote.aggregator.batch.StoredBatch;
import org.anonvote.aggregator.database.Database;
import org.anonvote.aggregator.result.Rows;
import org.anonvote.formats.summary.Extreme;
import org.anonvote.formats.summary.GroupAggregates;
import org.anonvote.formats.summary.Grouping;
import org.anonvote.formats.summary.Summary;

/** Sums few results from their rows, for exact quantiles, and reads the sum of many from the rollups. */
@Singleton
final class Summaries {
    /** Every batch counted has a result, so one more than the limit of them is enough to tell. */
    private static final String FEW_IN_ALL = """
            SELECT key, finished FROM batch WHERE stage < 'deleted' AND finished > 0 LIMIT ?
            """;

    private final Database database;
    private final Rollups rollups;

    Summaries(Database database, Rollups rollups) {
        this.database = database;
        this.rollups = rollups;
    }

    Summary of(StoredBatch batch, Grouping grouping) {
        return fromRows(grouping, transaction -> {
                    List<StoredBatch> now = BatchTable.byKeys(transaction, batch.key());
                    if (now.isEmpty()) {
                        throw Batches.notFound(batch.id());
                    }
                    return now.get(0).finished() > Rollups.MOST_EXACT ? Optional.empty() : Optional.of(now);
                })
                .orElseGet(() -> fromRollups(batch.key(), grouping));
    }

    Summary ofAll(Grouping grouping) {
        return fromRows(grouping, transaction -> {
                    Map<Long, Long> finished = new HashMap<>();
                    transaction.each(
                            FEW_IN_ALL, row -> finished.put(row.getLong(1), row.getLong(2)), Rollups.MOST_EXACT + 1);
                    if (finished.values().stream().mapToLong(Long::longValue).sum() > Rollups.MOST_EXACT) {
                        return Optional.empty();
                    }
                    long[] keys = finished.keySet().stream()
                            .mapToLong(Long::longValue)
                            .toArray();
                    return Optional.of(BatchTable.byKeys(transaction, keys));
                })
                .orElseGet(() -> fromRollups(Rollups.ALL_BATCHES, grouping));
    }

    /** @param ifFew gives the batches to sum, unless they have too many results */
    private Optional<Summary> fromRows(Grouping grouping, Database.Statements<Optional<List<StoredBatch>>> ifFew) {
        return database.run(transaction -> {
            transaction.freeze();
            Optional<List<StoredBatch>> batches = ifFew.in(transaction);
            if (batches.isEmpty()) {
                return Optional.empty();
            }
            Summary summary = Summary.exact(grouping);
            Rows.each(transaction, batches.get(), summary::add);
            return Optional.of(summary);
        });
    }

    private Summary fromRollups(long key, Grouping grouping) {
        rollups.catchUp();
        return database.run(transaction -> {
            transaction.freeze();
            Summary summary = new Summary(
                    Rollups.load(transaction, GroupAggregates.rollup(new Grouping(List.of())), "batch = ?", key),
                    Rollups.load(transaction, GroupAggregates.rollup(grouping), "batch = ?", key));
            for (Extreme gain : summary.best()) {
                Optional<StoredBatch> batch = BatchTable.byId(transaction, gain.batch());
                if (batch.isPresent()) {
                    Rows.each(
                            transaction,
                            batch.get(),
                            new int[] {gain.index()},
                            row -> summary.offerAsBest(gain.batch(), row));
                }
            }
            return summary;
        });
    }
}
