package org.anonvote.aggregator.batch;

import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.aggregator.database.Database;
import org.anonvote.aggregator.database.DatabaseException;
import org.anonvote.aggregator.database.Transaction;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.Problem;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Ratio;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.BatchLog;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The batch table as the log's lasting copy, from which the log is mended. Whoever locks several of its rows does so in
 * the order of their claims.
 */
@Singleton
public final class BatchArchive implements BatchLog.Archive {
    private static final Logger LOG = LoggerFactory.getLogger(BatchArchive.class);

    private static final int BATCHES_A_TRANSACTION = 500;

    /** A stage never goes back, so neither a replay nor a replica that lags can undo a change. */
    private static final String RECORD = """
            INSERT INTO batch AS old (claim, id, stage, name, kind, size, parameters, parameter_sizes, maximize,
                                      problem, submitted_at, changed_at)
            VALUES (?, ?, ?::stage, ?, ?, ?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT (claim) DO UPDATE
            SET stage = excluded.stage, problem = excluded.problem, changed_at = excluded.changed_at
            WHERE old.stage < excluded.stage
               OR (old.stage = 'interrupted' AND excluded.stage = 'publishing' AND old.changed_at < excluded.changed_at)
            """;

    /** Apart, as rows from before the column need theirs though their stage stays. */
    private static final String FINGERPRINTS = """
            UPDATE batch SET fingerprint = new.fingerprint FROM unnest(?::bigint[], ?::text[]) AS new (claim, fingerprint)
            WHERE batch.claim = new.claim AND batch.fingerprint IS NULL
            """;

    private final Database database;

    BatchArchive(Database database) {
        this.database = database;
    }

    @Override
    public Optional<List<Batch>> all() {
        return Optional.of(database.run(transaction -> transaction.list("SELECT * FROM batch", BatchTable::logged)));
    }

    /**
     * Records again those of the log's batches that the table lacks, or has at an earlier stage. The log tells of each
     * change only once, so a database that was set back to a backup would not hear of them otherwise.
     */
    public void catchUpWith(List<Batch> logged) {
        Map<Long, Batch.Stage> stored = new HashMap<>();
        database.run(transaction -> {
            transaction.each(
                    "SELECT claim, stage FROM batch", row -> stored.put(row.getLong(1), BatchTable.stage(row)));
            return stored;
        });
        List<Batch> behind = logged.stream()
                .filter(batch -> {
                    Batch.Stage known = stored.get(batch.claim());
                    return known == null || known.compareTo(batch.stage()) < 0;
                })
                .toList();
        for (int from = 0; from < behind.size(); from += BATCHES_A_TRANSACTION) {
            record(behind.subList(from, Math.min(behind.size(), from + BATCHES_A_TRANSACTION)));
        }
    }

    /** A batch that PostgreSQL refuses is passed over, or it would stop all others. */
    @Override
    public void record(List<Batch> batches) {
        try {
            database.run(transaction -> {
                for (Batch batch : batches.stream()
                        .sorted(Comparator.comparingLong(Batch::claim))
                        .toList()) {
                    record(transaction, batch);
                }
                return transaction.update(
                        FINGERPRINTS,
                        batches.stream().mapToLong(Batch::claim).toArray(),
                        batches.stream()
                                .map(batch -> batch.manifest().fingerprint())
                                .toArray(String[]::new));
            });
        } catch (DatabaseException e) {
            if (!e.isRefusal()) {
                throw e;
            }
            batches.forEach(this::recordAlone);
        }
    }

    /** A name is the only part that a database, say by a constraint of its own, could refuse of a batch that ingest wrote. */
    private void recordAlone(Batch batch) {
        for (String name : Arrays.asList(batch.manifest().name(), null)) {
            try {
                database.run(transaction -> record(transaction, batch, name));
                return;
            } catch (DatabaseException e) {
                if (!e.isRefusal()) {
                    throw e;
                }
                LOG.warn("PostgreSQL refused the batch {}: {}", batch.id(), e.getMessage());
            }
        }
    }

    /** Adds the batch if the table lacks it. */
    public static void record(Transaction transaction, Batch batch) throws SQLException {
        record(transaction, batch, batch.manifest().name());
    }

    private static int record(Transaction transaction, Batch batch, @Nullable String name) throws SQLException {
        Manifest manifest = batch.manifest();
        Ratio maximize = manifest.maximize();
        Problem problem = batch.problem();
        return transaction.update(
                RECORD,
                batch.claim(),
                batch.id(),
                batch.stage().key(),
                name == null ? null : Words.printable(name),
                manifest.kind(),
                manifest.size(),
                manifest.parameters().toArray(String[]::new),
                manifest.axes().stream().mapToInt(SweepParameter::size).toArray(),
                maximize == null ? null : maximize.key(),
                problem == null ? null : problem.toJson(),
                batch.submittedAt(),
                batch.changedAt());
    }
}
