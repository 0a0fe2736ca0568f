package org.anonvote.aggregator.result;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.anonvote.aggregator.database.Database;
import org.anonvote.aggregator.database.Transaction;

/** Removes the results of deleted batches a slice at a time, so that no transaction is long. */
@Singleton
public final class Purge {
    private static final int SLICE = 20_000;

    private final Database database;

    Purge(Database database) {
        this.database = database;
    }

    /** Returns whether there was anything to do. */
    public boolean step() {
        return database.run(transaction -> {
            Optional<Long> batch = transaction.first(
                    "SELECT key FROM batch WHERE stage = 'retracted' LIMIT 1 FOR UPDATE SKIP LOCKED",
                    row -> row.getLong(1));
            if (batch.isPresent()) {
                removeSlice(transaction, batch.get());
            }
            return batch.isPresent();
        });
    }

    private static void removeSlice(Transaction transaction, long batch) throws SQLException {
        Optional<Integer> first = transaction.first(
                "SELECT index FROM document WHERE batch = ? ORDER BY index LIMIT 1", row -> row.getInt(1), batch);
        if (first.isEmpty()) {
            transaction.update("UPDATE batch SET stage = 'purged', name = NULL, problem = NULL WHERE key = ?", batch);
            return;
        }
        for (String table : List.of("result", "document")) {
            transaction.update(
                    "DELETE FROM " + table + " WHERE batch = ? AND index BETWEEN ? AND ?",
                    batch,
                    first.get(),
                    first.get() + SLICE - 1);
        }
    }
}
