package org.anonvote.aggregator.result;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.aggregator.batch.BatchTable;
import org.anonvote.aggregator.batch.Batches;
import org.anonvote.aggregator.batch.StoredBatch;
import org.anonvote.aggregator.database.Database;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.text.Words;
import org.anonvote.http.Refusal;
import org.anonvote.model.Solution;
import org.jspecify.annotations.Nullable;

/** Reads results in short transactions, so that a slow client holds no connection and no snapshot. */
@Singleton
public final class Results {
    private static final int ROWS_A_READ = 1_000;
    private static final int BYTES_A_READ = 2 << 20;

    private final Database database;

    /** Takes documents, in order. */
    @FunctionalInterface
    interface Sink {
        void accept(byte[] document) throws IOException;
    }

    Results(Database database) {
        this.database = database;
    }

    /** @param index as it stands in a path */
    public byte[] require(StoredBatch batch, String index) {
        int number = index.matches("[0-9]{1,9}") ? Integer.parseInt(index) : -1;
        if (number < 0 || number >= batch.manifest().size()) {
            throw Refusal.of(
                    404,
                    "The batch has no result " + Words.quoted(index),
                    "Give a whole number below its size, " + batch.manifest().size() + ": indexes start at 0.");
        }
        byte[] document = documents(batch, new int[] {number}).get(number);
        if (document == null) {
            throw Refusal.of(
                    404,
                    "Result " + number + " is not stored",
                    batch.isRunning() ? "The batch is running: try again shortly." : "The batch ended without it.");
        }
        return document;
    }

    public Solution solution(StoredBatch batch, String index) {
        return solutionOf(result(batch, index));
    }

    public Result result(StoredBatch batch, String index) {
        return ResultJson.read(require(batch, index));
    }

    public static Solution solutionOf(Result result) {
        return result.solution()
                .orElseThrow(() -> Refusal.of(
                        409, "This job failed, so it has no rule and no verdict", "Its result has the reason."));
    }

    List<Row> rows(StoredBatch batch, Selection selection, Scan.@Nullable Position from, int limit) {
        return database.run(transaction -> new Scan(transaction, batch, selection).next(from, limit));
    }

    /** Passes on the documents of the rows, holding a few megabytes of them at a time. */
    void documents(StoredBatch batch, List<Row> rows, Sink sink) throws IOException {
        for (int from = 0, to = 0; from < rows.size(); from = to) {
            for (long bytes = 0; to < rows.size() && bytes < BYTES_A_READ; to++) {
                bytes += rows.get(to).documentBytes();
            }
            int[] indexes = rows.subList(from, to).stream().mapToInt(Row::index).toArray();
            Map<Integer, byte[]> documents = documents(batch, indexes);
            for (int index : indexes) {
                byte[] document = documents.get(index);
                if (document == null) {
                    throw Batches.notFound(batch.id());
                }
                sink.accept(document);
            }
        }
    }

    /** Passes on every selected document. It fails if the batch is deleted meanwhile, as some may have been purged. */
    void export(StoredBatch batch, Selection selection, Sink sink) throws IOException {
        List<Row> rows = rows(batch, selection, null, ROWS_A_READ);
        while (!rows.isEmpty()) {
            documents(batch, rows, sink);
            rows = rows(batch, selection, Scan.Position.after(rows.get(rows.size() - 1), selection), ROWS_A_READ);
        }
        if (database.run(transaction -> BatchTable.byKeys(transaction, batch.key()))
                .isEmpty()) {
            throw Batches.notFound(batch.id());
        }
    }

    private Map<Integer, byte[]> documents(StoredBatch batch, int[] indexes) {
        return database.run(transaction -> {
            Map<Integer, byte[]> documents = new HashMap<>();
            transaction.each(
                    "SELECT index, json FROM document WHERE batch = ? AND index = ANY(?)",
                    row -> documents.put(row.getInt(1), row.getBytes(2)),
                    batch.key(),
                    indexes);
            return documents;
        });
    }
}
