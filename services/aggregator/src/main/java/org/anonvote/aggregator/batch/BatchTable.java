package org.anonvote.aggregator.batch;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.anonvote.aggregator.database.Database;
import org.anonvote.aggregator.database.DatabaseException;
import org.anonvote.aggregator.database.Transaction;
import org.anonvote.formats.Problem;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Ratio;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.Batch.Stage;
import org.anonvote.streaming.batches.Manifest;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The batch table. Whoever locks several of its rows does so in the order of their claims. */
@Singleton
public final class BatchTable {
    private static final Logger LOG = LoggerFactory.getLogger(BatchTable.class);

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

    private static final String LIVE = """
            SELECT *, extract(epoch FROM
                CASE WHEN finished < size AND stage IN ('publishing', 'published') THEN now() ELSE last_result_at END
                - first_result_at) AS seconds
            FROM batch WHERE stage < 'deleted'
            """;

    private final Database database;

    BatchTable(Database database) {
        this.database = database;
    }

    /** Takes in what the batch log says. A batch that PostgreSQL refuses is passed over, or it would stop all others. */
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
        Problem problem = batch.stage() == Stage.REJECTED
                ? batch.rejection()
                : batch.explanation()
                        .map(why -> new Problem(503, why, null, null, null))
                        .orElse(null);
        return transaction.update(
                RECORD,
                batch.claim(),
                batch.id(),
                batch.stage().name().toLowerCase(Locale.ROOT),
                name == null ? null : Words.printable(name),
                manifest.kind(),
                manifest.size(),
                manifest.parameters().toArray(String[]::new),
                manifest.parameterSizes().stream().mapToInt(Integer::intValue).toArray(),
                maximize == null ? null : maximize.key(),
                problem == null || batch.stage() == Stage.DELETED ? null : problem.toJson(),
                batch.submittedAt(),
                batch.changedAt());
    }

    Optional<StoredBatch> find(String id) {
        return database.run(transaction -> byId(transaction, id));
    }

    /** The batches from before the one given, newest first. */
    List<StoredBatch> before(Instant submittedAt, long key, int limit) {
        return database.run(transaction -> transaction.list(
                LIVE + "AND (submitted_at, key) < (?, ?) ORDER BY submitted_at DESC, key DESC LIMIT ?",
                BatchTable::read,
                submittedAt,
                key,
                limit));
    }

    /** For a batch that the log does not know. */
    void move(StoredBatch batch, Stage stage) {
        String next = stage.name().toLowerCase(Locale.ROOT);
        database.run(transaction -> transaction.update(
                "UPDATE batch SET stage = ?::stage, changed_at = now() WHERE key = ? AND stage < ?::stage",
                next,
                batch.key(),
                next));
    }

    /** Those of the batches that have not been deleted. */
    public static List<StoredBatch> byKeys(Transaction transaction, long... keys) throws SQLException {
        return transaction.list(LIVE + "AND key = ANY(?)", BatchTable::read, keys);
    }

    /** Two batches have one id only if Kafka has lost its log while the database kept its rows. The newer one shows. */
    public static Optional<StoredBatch> byId(Transaction transaction, String id) throws SQLException {
        return transaction.first(LIVE + "AND id = ? ORDER BY submitted_at DESC LIMIT 1", BatchTable::read, id);
    }

    private static StoredBatch read(ResultSet row) throws SQLException {
        String[] names = (String[]) row.getArray("parameters").getArray();
        Integer[] sizes = (Integer[]) row.getArray("parameter_sizes").getArray();
        Timestamp lastResultAt = row.getTimestamp("last_result_at");
        return new StoredBatch(
                row.getLong("key"),
                row.getLong("claim"),
                row.getString("id"),
                Stage.valueOf(row.getString("stage").toUpperCase(Locale.ROOT)),
                row.getString("name"),
                row.getString("kind"),
                row.getInt("size"),
                IntStream.range(0, names.length)
                        .mapToObj(p -> new SweepParameter(names[p], sizes[p]))
                        .toList(),
                row.getString("maximize"),
                row.getBytes("problem"),
                row.getTimestamp("submitted_at").toInstant(),
                row.getTimestamp("changed_at").toInstant(),
                new StoredBatch.Counts(
                        row.getInt("finished"),
                        row.getInt("failed"),
                        row.getInt("bounded"),
                        row.getDouble("seconds"),
                        lastResultAt == null ? null : lastResultAt.toInstant()));
    }
}
