package org.anonvote.system.pipeline;

import static org.anonvote.system.harness.Outsider.sql;
import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.anonvote.stack.Part;
import org.anonvote.stack.Stack;
import org.anonvote.streaming.Topic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The synchronous standby goes away, and the commits that wait for it are ended in every way that there is. */
class SynchronousStandbySoak {
    private static final int RESULTS = 20;
    private static final String WAITING = " FROM pg_stat_activity WHERE wait_event = 'SyncRep'";

    /** Of the aggregator's transactions, only one that stores results reads this table while it locks a batch. */
    private static final String STORING = WAITING + """
             AND pid IN (SELECT pid FROM pg_locks WHERE relation = 'result'::regclass)
             AND pid NOT IN (SELECT pid FROM pg_locks WHERE locktype = 'advisory')
             AND pid IN (SELECT pid FROM pg_locks WHERE relation = 'batch'::regclass AND mode = 'RowShareLock')
            """;

    @Test
    void noOffsetIsCommittedUntilTheStandbyHasTheResults(@TempDir Path folder) throws Exception {
        try (Stack primary =
                        Stack.in(folder.resolve("primary")).only(Part.DATABASE).start();
                Stack standby = Standbys.start(folder.resolve("standby"), primary)) {
            primary.awaitReady();
            // Neither of these may let the aggregator take an unconfirmed commit for a confirmed one.
            sql(primary, "ALTER ROLE CURRENT_USER SET synchronous_commit = local");
            sql(primary, "ALTER ROLE CURRENT_USER SET client_min_messages = error");
            sql(primary, "ALTER SYSTEM SET synchronous_standby_names = '*'");
            sql(primary, "SELECT pg_reload_conf()::int");
            try (Stack pipeline = Stack.in(folder.resolve("pipeline"))
                            .variable("ANONVOTE_JDBC_URL", primary.jdbcUrl())
                            .variable("ANONVOTE_JDBC_USER", primary.jdbcUser())
                            .variable("ANONVOTE_JDBC_PASSWORD", primary.jdbcPassword())
                            .start();
                    Topics topics = new Topics(pipeline.kafka())) {
                loseStandby(primary, standby, new Observer(pipeline), topics);
            }
        }
    }

    private static void loseStandby(Stack primary, Stack standby, Observer observer, Topics topics) throws Exception {
        observer.stack().child("worker-1").stop();
        observer.api().submit(sample("unconfirmed", 1, RESULTS));
        Waiting.until(() -> sql(standby, "SELECT count(*) FROM batch WHERE stage = 'published'") == 1);
        standby.child("database").stop();
        observer.stack().child("worker-1").start();
        Waiting.until(() -> unread(topics) == RESULTS);

        // A cancelled commit is answered as a success. Its retries find their rows, and have nothing to write.
        for (int round = 0; round < 4; round++) {
            awaitStoring(primary);
            assertThat(unread(topics)).isEqualTo(RESULTS);
            sql(primary, "SELECT count(pg_cancel_backend(pid))" + STORING);
        }
        assertThat(sql(primary, "SELECT count(*) FROM result")).isPositive();

        awaitStoring(primary);
        sql(primary, "SELECT count(pg_terminate_backend(pid))" + STORING);
        awaitStoring(primary);
        assertThat(unread(topics)).isEqualTo(RESULTS);

        primary.child("database").kill();
        awaitStoring(primary);
        assertThat(unread(topics)).isEqualTo(RESULTS);

        observer.awaitCause("aggregator", "waiting for a synchronous standby");
        assertThat(IntStream.range(0, 30).parallel().map(probe -> observer.health("aggregator", "ready")))
                .containsOnly(503);
        assertThat(observer.metric("aggregator", "anonvote_database_up")).isZero();
        assertThat(observer.state("unconfirmed")).isIn("running", "complete");

        // The aggregator gives up on its commit after a minute, while the server goes on waiting.
        observer.awaitCause("aggregator", "lock timeout");
        assertThat(unread(topics)).isEqualTo(RESULTS);

        standby.child("database").start();
        Waiting.until(() -> unread(topics) == 0);
        Waiting.until(() -> sql(standby, "SELECT count(*) FROM result") == RESULTS);
        assertThat(observer.finished("unconfirmed")).isEqualTo(RESULTS);
        Waiting.until(() -> observer.health("aggregator", "ready") == 200);
    }

    private static long unread(Topics topics) {
        return topics.lag(Topic.RESULTS) + topics.lag(Topic.EXPRESS_RESULTS);
    }

    /** Waits until a commit of results has waited for a second, and cancels other commits, which may be in its way. */
    private static void awaitStoring(Stack primary) {
        Waiting.until(() -> {
            sql(
                    primary,
                    "SELECT count(pg_cancel_backend(pid))" + WAITING + " AND pid NOT IN (SELECT pid" + STORING + ")");
            return sql(primary, "SELECT count(*)" + STORING + " AND query_start < now() - interval '1s'") > 0;
        });
    }
}
