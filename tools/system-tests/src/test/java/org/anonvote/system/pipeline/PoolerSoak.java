package org.anonvote.system.pipeline;

import static org.anonvote.system.harness.Outsider.sql;
import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.stack.Part;
import org.anonvote.stack.Plan;
import org.anonvote.stack.Stack;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two aggregators start at once on an empty database, which they reach through PgBouncer in transaction mode. */
class PoolerSoak {
    private static final int RESULTS = 5_000;

    /** What one client could leave in a session for the next. */
    private static final String SESSION = """
            SELECT concat_ws(' | ', current_user,
                (SELECT string_agg(name || '=' || setting, ', ' ORDER BY name) FROM pg_settings
                 WHERE setting <> reset_val),
                (SELECT string_agg(statement, ', ') FROM pg_prepared_statements),
                (SELECT string_agg(name, ', ') FROM pg_cursors WHERE name <> ''),
                (SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()),
                nullif(current_setting('anonvote.transaction', true), ''))
            """;

    @Test
    void everyResultIsStoredOnceAndNothingIsLeftInTheSessions(@TempDir Path folder) throws Exception {
        Path program = Product.programOrSkip("pgbouncer");
        try (Stack servers = Stack.in(folder.resolve("servers"))
                        .only(Part.BROKER, Part.DATABASE, Part.INGEST, Part.WORKER)
                        .start();
                PgBouncer pooler = new PgBouncer(program, folder, servers);
                Topics topics = new Topics(servers.kafka())) {
            pooler.awaitReady();
            List<String> untouched = sessions(pooler);
            try (Stack plain = aggregator(folder.resolve("plain"), servers, pooler.jdbcUrl())
                            .launch();
                    Stack preparing = aggregator(
                                    folder.resolve("preparing"), servers, pooler.jdbcUrl() + "?prepareThreshold=1")
                            .launch()) {
                plain.awaitReady();
                preparing.awaitReady();

                new Api(plain.url()).submit(sample("pooled", 1, RESULTS));
                Waiting.until(() -> sql(servers, "SELECT count(*) FROM batch WHERE stage = 'published'") == 1);
                topics.awaitDrained();

                // Nothing is awaited here: an offset is committed only after its result has been stored.
                assertThat(sql(servers, "SELECT count(*) FROM result")).isEqualTo(RESULTS);
                assertThat(sql(servers, "SELECT finished FROM batch")).isEqualTo(RESULTS);
                for (Stack aggregator : List.of(plain, preparing)) {
                    Observer observer = new Observer(aggregator);
                    assertThat(observer.export("pooled")).hasSize(RESULTS);
                    assertThat(observer.api().text("/api/v1/summary")).startsWith("{\"finished\":" + RESULTS + ",");
                    assertThat(observer.log("aggregator")).doesNotContain("prepared statement", "before its commit");
                }
            }
            assertThat(sessions(pooler)).isEqualTo(untouched);
        }
    }

    private static Plan aggregator(Path folder, Stack servers, String jdbcUrl) {
        return Stack.in(folder)
                .only(Part.AGGREGATOR)
                .variable("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", servers.kafka())
                .variable("ANONVOTE_PARTITIONS", "4")
                .variable("ANONVOTE_INGEST_URL", servers.url("ingest").toString())
                .variable("ANONVOTE_JDBC_URL", jdbcUrl)
                .variable("ANONVOTE_JDBC_USER", servers.jdbcUser())
                .variable("ANONVOTE_JDBC_PASSWORD", servers.jdbcPassword());
    }

    /** Holds a transaction open on each of the pooler's server connections, so that it sees them all. */
    private static List<String> sessions(PgBouncer pooler) throws SQLException {
        List<Connection> clients = new ArrayList<>();
        List<String> sessions = new ArrayList<>();
        try {
            while (clients.size() < PgBouncer.SERVER_CONNECTIONS) {
                Connection client = pooler.connect();
                clients.add(client);
                client.setAutoCommit(false);
                try (Statement statement = client.createStatement()) {
                    // This loads the language, whose settings would otherwise show only in sessions that had used it.
                    statement.execute("DO 'BEGIN END'");
                    ResultSet row = statement.executeQuery(SESSION);
                    row.next();
                    sessions.add(row.getString(1));
                }
            }
        } finally {
            for (Connection client : clients) {
                client.rollback();
                client.close();
            }
        }
        return sessions;
    }
}
