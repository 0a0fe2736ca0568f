package org.anonvote.system.pipeline;

import static org.anonvote.system.harness.Outsider.sql;
import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import org.anonvote.stack.Part;
import org.anonvote.stack.Stack;
import org.anonvote.stack.process.Child;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Outsider;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.PGConnection;

/** An aggregator stops inside a transaction, as on a lost node. The server's timeouts make these slow. */
class StallSoak {
    private final Stack stack = SharedStack.get();
    private final Observer observer = new Observer(stack);

    private static void signal(Child child, String signal) throws Exception {
        String command = "kill -" + signal + " " + child.process().orElseThrow().pid();
        assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isZero();
    }

    @Test
    void aReplacementTakesOverFromAFrozenAggregator(@TempDir Path folder) throws Exception {
        Child frozen = stack.child("aggregator");
        try (Connection locker = Outsider.connect(stack)) {
            // Holds the aggregator up just after it has locked the batch's row.
            locker.setAutoCommit(false);
            sql(locker, "LOCK TABLE document IN EXCLUSIVE MODE");
            observer.api().submit(sample("frozen", 1, 50));
            Waiting.until(() ->
                    sql(stack, "SELECT count(*) FROM pg_locks WHERE NOT granted AND relation = 'document'::regclass")
                            > 0);
            signal(frozen, "STOP");
        }
        try (Stack replacement = Stack.in(folder)
                .only(Part.AGGREGATOR)
                .variable("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", stack.kafka())
                .variable("ANONVOTE_JDBC_URL", stack.jdbcUrl())
                .variable("ANONVOTE_JDBC_USER", stack.jdbcUser())
                .variable("ANONVOTE_JDBC_PASSWORD", stack.jdbcPassword())
                .variable("ANONVOTE_INGEST_URL", stack.url("ingest").toString())
                .launch()) {
            long start = System.nanoTime();
            new Api(replacement.url()).awaitComplete("frozen");
            System.out.printf("Takeover, with the replacement's start: %.0f s%n", (System.nanoTime() - start) / 1e9);
        } finally {
            signal(frozen, "CONT");
        }

        observer.api().awaitComplete(observer.api().submit(sample("thawed", 1, 50)));
        assertThat(observer.finished("frozen")).isEqualTo(50);
    }

    /** A COPY that never ends stands for a statement of which the server got only a part. */
    @Test
    void aSessionThatStalledInTheMiddleOfAStatementIsEnded() throws Exception {
        List<Child> workers = List.of(stack.child("worker-1"), stack.child("worker-2"));
        workers.forEach(Child::stop);
        observer.api().submit(sample("stalled", 1, 50));
        Waiting.until(() -> sql(stack, "SELECT count(*) FROM batch WHERE id = 'stalled' AND stage = 'published'") == 1);
        try (Connection stalled = DriverManager.getConnection(
                stack.jdbcUrl() + "?ApplicationName=anonvote-aggregator", stack.jdbcUser(), stack.jdbcPassword())) {
            stalled.setAutoCommit(false);
            sql(stalled, "SELECT key FROM batch WHERE id = 'stalled' FOR UPDATE");
            PGConnection session = stalled.unwrap(PGConnection.class);
            int pid = session.getBackendPID();
            session.getCopyAPI().copyIn("COPY document FROM STDIN");
            workers.forEach(Child::start);

            observer.awaitCause("aggregator", "lock timeout");
            assertThat(observer.metric("aggregator", "anonvote_database_up")).isZero();

            observer.api().awaitComplete("stalled");
            Waiting.until(() -> sql(stack, "SELECT count(*) FROM pg_stat_activity WHERE pid = " + pid) == 0);
            // An orderly close would write to the server, which has hung up.
            stalled.abort(Runnable::run);
        }
    }
}
