package org.anonvote.aggregator.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs statements. A Java array is bound as a PostgreSQL array, and an {@link Instant} as a timestamptz. */
public final class Transaction {
    private static final int FETCH_SIZE = 2_048;

    private final Connection connection;

    /** Makes a value of the row that the result set is at. */
    @FunctionalInterface
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Takes in the row that the result set is at. */
    @FunctionalInterface
    public interface RowVisitor {
        void visit(ResultSet row) throws SQLException;
    }

    Transaction(Connection connection) {
        this.connection = connection;
    }

    /** Returns how many rows changed. */
    public int update(String sql, @Nullable Object... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            return Silence.limit(connection, statement::executeUpdate);
        }
    }

    /** Visits the rows of one snapshot without holding them all. */
    public void each(String sql, RowVisitor visitor, @Nullable Object... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            statement.setFetchSize(FETCH_SIZE);
            try (ResultSet rows = Silence.limit(connection, statement::executeQuery)) {
                while (rows.next()) {
                    visitor.visit(rows);
                }
            }
        }
    }

    public <T> List<T> list(String sql, RowReader<T> reader, @Nullable Object... arguments) throws SQLException {
        List<T> values = new ArrayList<>();
        each(sql, row -> values.add(reader.read(row)), arguments);
        return values;
    }

    public <T> Optional<T> first(String sql, RowReader<T> reader, @Nullable Object... arguments) throws SQLException {
        return list(sql, reader, arguments).stream().findFirst();
    }

    /** Makes every later statement see the database as the next one does. It must come first. */
    public void freeze() throws SQLException {
        update("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] arguments) throws SQLException {
        for (int i = 0; i < arguments.length; i++) {
            Object argument = arguments[i];
            statement.setObject(i + 1, argument instanceof Instant at ? at.atOffset(ZoneOffset.UTC) : argument);
        }
    }
}
