package org.anonvote.aggregator.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;

/**
 * Commits a transaction, and returns only if the server has confirmed that very transaction. {@link Connection#commit}
 * promises less, as it also returns in these cases:
 *
 * <ul>
 *   <li>The driver prepares COMMIT under a name such as S_1, and from then on sends only the name. Behind a pooler that
 *       name may be another client's statement, such as ROLLBACK, which then succeeds in its place.
 *   <li>PostgreSQL answers the COMMIT of an aborted transaction by rolling back, without an error.
 *   <li>A cancelled wait for a synchronous standby is only a warning, though the commit is on the primary alone.
 * </ul>
 */
final class Commit {
    /** Marks the transaction, with a setting that ends with it, and sees that no warning is kept from us. */
    static final String MARK = "SET LOCAL anonvote.transaction = 'open'; SET LOCAL client_min_messages = warning";

    /**
     * Goes out as text, in one round trip. The block fails in an aborted transaction, and in any but the marked one, and
     * the server then skips the COMMIT. It also overrules a setting under which a commit would not wait to be durable.
     */
    private static final String CHECK_AND_COMMIT = """
            DO $$ BEGIN
                IF current_setting('anonvote.transaction', true) IS DISTINCT FROM 'open' THEN
                    RAISE invalid_transaction_state USING MESSAGE = 'The transaction ended before its commit. '
                        'A pooler must keep each transaction on one connection';
                END IF;
                IF current_setting('synchronous_commit') IN ('off', 'local') THEN
                    SET LOCAL synchronous_commit = on;
                END IF;
            END $$;
            COMMIT""";

    private static final String COMPLETION_UNKNOWN = "40003";

    private Commit() {}

    static void confirm(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            Silence.limit(connection, () -> statement.execute(CHECK_AND_COMMIT));
            // Any warning counts, as the one about a standby has no code of its own, and its text may be translated.
            SQLWarning warning = statement.getWarnings();
            if (warning != null) {
                throw new SQLException(
                        "The commit was not confirmed: " + warning.getMessage(), COMPLETION_UNKNOWN, warning);
            }
        }
    }
}
