package org.anonvote.aggregator.result;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.anonvote.aggregator.batch.StoredBatch;
import org.anonvote.aggregator.database.Transaction;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Headline;

/** Writes results, and reads their rows by key. Each statement carries whole columns as arrays. */
public final class Rows {
    private static final String INSERT =
            """
            INSERT INTO result (batch, %s)
            SELECT ?, index, outcome, CASE WHEN threshold > 0 THEN overrides END, nullif(agents, 0),
                   nullif(threshold, 0), bytes, name, reason, parameters::float8[], restrictions, %s
            FROM unnest(?::int[], ?::int[], ?::bool[], ?::int[], ?::int[], ?::int[], ?::text[], ?::text[], ?::text[],
                        ?::text[], %s)
                AS new (index, outcome, overrides, agents, threshold, bytes, name, reason, parameters, restrictions, %s)
            """.formatted(Row.COLUMNS, eachFigure("nullif(%s, 'NaN')"), eachFigure("?::float8[]"), eachFigure("%s"));

    private Rows() {}

    /** Those of the indexes that have a result. */
    public static Set<Integer> present(Transaction transaction, long batch, int[] indexes) throws SQLException {
        return new HashSet<>(transaction.list(
                "SELECT index FROM result WHERE batch = ? AND index = ANY(?)", row -> row.getInt(1), batch, indexes));
    }

    /** The caller holds the batch's lock, and has left out the results that are present. */
    public static void insert(
            Transaction transaction, long batch, List<String> parameters, List<Headline> rows, List<byte[]> documents)
            throws SQLException {
        int[] indexes = rows.stream().mapToInt(Headline::index).toArray();
        List<Object> columns = new ArrayList<>(List.of(
                batch,
                indexes,
                rows.stream().mapToInt(row -> row.finding().code()).toArray(),
                rows.stream().map(Headline::overridesUnanimity).toArray(Boolean[]::new),
                rows.stream().mapToInt(Headline::agents).toArray(),
                rows.stream().mapToInt(Headline::bestThreshold).toArray(),
                documents.stream().mapToInt(document -> document.length).toArray(),
                rows.stream().map(Headline::name).toArray(String[]::new),
                rows.stream().map(Headline::reason).toArray(String[]::new),
                rows.stream().map(row -> literal(row, parameters)).toArray(String[]::new),
                rows.stream().map(row -> Row.keys(row.restrictions())).toArray(String[]::new)));
        for (Figure figure : Figure.ALL) {
            columns.add(rows.stream().mapToDouble(row -> row.figure(figure)).toArray());
        }
        transaction.update(INSERT, columns.toArray());
        transaction.update(
                "INSERT INTO document SELECT ?, unnest(?::int[]), unnest(?::bytea[])",
                batch,
                indexes,
                documents.toArray(byte[][]::new));
    }

    /** Visits the rows with these indexes, in no set order. */
    public static void each(Transaction transaction, StoredBatch batch, int[] indexes, Consumer<Headline> visitor)
            throws SQLException {
        transaction.each(
                "SELECT " + Row.COLUMNS + " FROM result WHERE batch = ? AND index = ANY(?)",
                row -> visitor.accept(Row.read(row, batch).headline()),
                batch.key(),
                indexes);
    }

    /** Visits all rows of the batches, each with its batch's id, in no set order. */
    public static void each(Transaction transaction, List<StoredBatch> batches, BiConsumer<String, Headline> visitor)
            throws SQLException {
        Map<Long, StoredBatch> byKey = batches.stream().collect(Collectors.toMap(StoredBatch::key, batch -> batch));
        transaction.each(
                "SELECT " + Row.COLUMNS + ", batch FROM result WHERE batch = ANY(?)",
                row -> {
                    StoredBatch batch = Objects.requireNonNull(byKey.get(row.getLong("batch")));
                    visitor.accept(batch.id(), Row.read(row, batch).headline());
                },
                batches.stream().mapToLong(StoredBatch::key).toArray());
    }

    /** An array of arrays would be flattened, so each travels as text. */
    private static String literal(Headline row, List<String> parameters) {
        return parameters.stream()
                .map(row::parameter)
                .map(value -> value.isNaN() ? "NULL" : value.toString())
                .collect(Collectors.joining(",", "{", "}"));
    }

    private static String eachFigure(String format) {
        return Figure.ALL.stream()
                .map(figure -> format.formatted(Row.column(figure)))
                .collect(Collectors.joining(", "));
    }
}
