package org.anonvote.aggregator.batch;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.anonvote.aggregator.database.Database;
import org.anonvote.aggregator.database.Transaction;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.Problem;
import org.anonvote.formats.summary.SweepParameter;
import org.anonvote.formats.text.Choices;
import org.anonvote.model.Ratio;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.Batch.Stage;

/** Finds batches in the batch table, which {@link BatchArchive} fills. */
@Singleton
public final class BatchTable {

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
        database.run(transaction -> transaction.update(
                "UPDATE batch SET stage = ?::stage, changed_at = now() WHERE key = ? AND stage < ?::stage",
                stage.key(),
                batch.key(),
                stage.key()));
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
        Timestamp lastResultAt = row.getTimestamp("last_result_at");
        return new StoredBatch(
                row.getLong("key"),
                logged(row),
                row.getInt("finished"),
                row.getInt("failed"),
                row.getInt("bounded"),
                row.getDouble("seconds"),
                lastResultAt == null ? null : lastResultAt.toInstant(),
                Reconciled.read(row));
    }

    /** The row's stage as the log has it. The table's further stages all follow a deletion. */
    static Stage stage(ResultSet row) throws SQLException {
        return Choices.named(row.getString("stage"), Stage.values(), Stage::key).orElse(Stage.DELETED);
    }

    /** What the row keeps of the log. */
    static Batch logged(ResultSet row) throws SQLException {
        String[] names = (String[]) row.getArray("parameters").getArray();
        Integer[] sizes = (Integer[]) row.getArray("parameter_sizes").getArray();
        Stage stage = stage(row);
        byte[] problem = row.getBytes("problem");
        Manifest manifest = new Manifest(
                row.getString("name"),
                row.getInt("size"),
                // A batch without one is like no submission, so its id stays taken until it is deleted.
                Objects.requireNonNullElse(row.getString("fingerprint"), ""),
                row.getString("kind"),
                IntStream.range(0, names.length)
                        .mapToObj(p -> new SweepParameter(names[p], sizes[p]))
                        .toList(),
                Choices.named(row.getString("maximize"), Ratio.values(), Ratio::key)
                        .orElse(null));
        return new Batch(
                row.getLong("claim"),
                row.getString("id"),
                stage,
                manifest,
                stage == Stage.REJECTED && problem != null ? Problem.fromJson(problem) : null,
                row.getTimestamp("submitted_at").toInstant(),
                row.getTimestamp("changed_at").toInstant());
    }
}
