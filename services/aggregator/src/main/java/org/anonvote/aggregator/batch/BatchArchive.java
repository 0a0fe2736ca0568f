package org.anonvote.aggregator.batch;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.anonvote.aggregator.database.Database;
import org.anonvote.formats.Problem;
import org.anonvote.model.Ratio;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.Batch.Stage;
import org.anonvote.streaming.batches.BatchLog;
import org.anonvote.streaming.batches.Manifest;

/** The batch table as the copy from which the batch log is mended. */
@Singleton
public final class BatchArchive implements BatchLog.Archive {
    /** A batch without a fingerprint is like no submission, so its id stays taken until it is deleted. */
    private static final String ALL = """
            SELECT claim, id, least(stage, 'deleted') AS stage, name, size, coalesce(fingerprint, '') AS fingerprint,
                   kind, parameters, parameter_sizes, maximize, problem, submitted_at, changed_at
            FROM batch
            """;

    private final Database database;
    private final BatchTable table;

    BatchArchive(Database database, BatchTable table) {
        this.database = database;
        this.table = table;
    }

    @Override
    public void record(List<Batch> batches) {
        table.record(batches);
    }

    @Override
    public Optional<List<Batch>> all() {
        return Optional.of(database.run(transaction -> transaction.list(ALL, BatchArchive::read)));
    }

    private static Batch read(ResultSet row) throws SQLException {
        Stage stage = Stage.valueOf(row.getString("stage").toUpperCase(Locale.ROOT));
        String maximize = row.getString("maximize");
        byte[] problem = row.getBytes("problem");
        Manifest manifest = new Manifest(
                row.getString("name"),
                row.getInt("size"),
                row.getString("fingerprint"),
                row.getString("kind"),
                List.of((String[]) row.getArray("parameters").getArray()),
                List.of((Integer[]) row.getArray("parameter_sizes").getArray()),
                Stream.of(Ratio.values())
                        .filter(ratio -> ratio.key().equals(maximize))
                        .findAny()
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
