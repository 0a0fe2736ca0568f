package org.anonvote.aggregator.database;

import java.sql.SQLException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Frees the locks of an aggregator that froze or was cut off inside a transaction. Only the server can do that. */
final class Stalls {
    private static final Logger LOG = LoggerFactory.getLogger(Stalls.class);

    /** These are for each transaction, and not for the session, in which a migration may take longer. */
    static final String LIMITS =
            "SET LOCAL idle_in_transaction_session_timeout = '20s'; SET LOCAL lock_timeout = '10s'";

    /** That timeout runs only between statements, and misses a client that stops while it sends or receives one. */
    private static final String END = """
            SELECT pid, pg_terminate_backend(pid) FROM pg_stat_activity
            WHERE datname = current_database() AND usename = session_user
              AND application_name = current_setting('application_name')
              AND state = 'active' AND wait_event_type = 'Client' AND state_change < now() - interval '20s'
            """;

    private Stalls() {}

    /** For after a wait for a lock has timed out. */
    static void end(Transaction transaction) throws SQLException {
        transaction.each(
                END, row -> LOG.warn("Ended PostgreSQL's process {}, whose aggregator had stalled", row.getInt(1)));
    }
}
