package org.anonvote.aggregator.summary;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.aggregator.batch.BatchTable;
import org.anonvote.aggregator.batch.Batches;
import org.anonvote.aggregator.batch.StoredBatch;
import org.anonvote.aggregator.database.Database;
import org.anonvote.aggregator.database.Transaction;
import org.anonvote.aggregator.result.Rows;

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
                    return now.get(0).progress().finished() > Rollups.MOST_EXACT ? Optional.empty() : Optional.of(now);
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
    private Optional<Summary> fromRows(Grouping grouping, Database.Work<Optional<List<StoredBatch>>> ifFew) {
        return database.run(transaction -> {
            transaction.freeze();
            Optional<List<StoredBatch>> batches = ifFew.in(transaction);
            if (batches.isEmpty()) {
                return Optional.empty();
            }
            Map<Long, String> ids = batches.get().stream().collect(Collectors.toMap(StoredBatch::key, StoredBatch::id));
            GroupAggregates total = new GroupAggregates(Grouping.total(), Aggregate::exact);
            GroupAggregates groups =
                    grouping.equals(Grouping.total()) ? total : new GroupAggregates(grouping, Aggregate::exact);
            List<GroupAggregates> both = Stream.of(total, groups).distinct().toList();
            Rows.each(
                    transaction,
                    ids.keySet().stream().mapToLong(Long::longValue).toArray(),
                    (key, row) -> both.forEach(cells -> cells.add(Objects.requireNonNull(ids.get(key)), row)));
            return Optional.of(summary(transaction, total, groups));
        });
    }

    private Summary fromRollups(long key, Grouping grouping) {
        rollups.catchUp();
        return database.run(transaction -> {
            transaction.freeze();
            GroupAggregates total =
                    new GroupAggregates(Grouping.total(), Aggregate::rollup).addStored(transaction, "batch = ?", key);
            GroupAggregates groups = grouping.equals(Grouping.total())
                    ? total
                    : new GroupAggregates(grouping, Aggregate::rollup).addStored(transaction, "batch = ?", key);
            return summary(transaction, total, groups);
        });
    }

    private static Summary summary(Transaction transaction, GroupAggregates total, GroupAggregates groups)
            throws SQLException {
        List<Summary.Best> best = new ArrayList<>();
        Map<String, Optional<StoredBatch>> batches = new HashMap<>();
        for (Extreme mark : total.at(0).best()) {
            if (!batches.containsKey(mark.batch())) {
                batches.put(mark.batch(), BatchTable.byId(transaction, mark.batch()));
            }
            StoredBatch batch =
                    batches.getOrDefault(mark.batch(), Optional.empty()).orElse(null);
            if (batch != null) {
                Rows.each(
                        transaction,
                        batch.key(),
                        new int[] {mark.index()},
                        row -> best.add(new Summary.Best(batch, row)));
            }
        }
        return new Summary(total.at(0), best, groups);
    }
}
