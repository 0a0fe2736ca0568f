package org.anonvote.system.pipeline;

import static org.anonvote.system.harness.Outsider.sql;
import static org.anonvote.system.pipeline.Documents.sample;
import static org.anonvote.system.pipeline.Standbys.address;
import static org.anonvote.system.pipeline.Standbys.follow;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.anonvote.stack.Part;
import org.anonvote.stack.Stack;
import org.anonvote.system.harness.Api;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** PostgreSQL with a streaming standby, which then trade places. */
class SwitchoverSoak {
    @Test
    void writesFindTheNewPrimaryThoughThePoolWasFilledFromAStandby(@TempDir Path folder) throws Exception {
        try (Stack first = Stack.in(folder.resolve("first")).only(Part.DATABASE).start()) {
            try (Stack second = Standbys.start(folder.resolve("second"), first);
                    Stack pipeline = Stack.in(folder.resolve("pipeline"))
                            .variable(
                                    "ANONVOTE_JDBC_URL",
                                    "jdbc:postgresql://" + address(first) + "," + address(second) + "/postgres")
                            .variable("ANONVOTE_JDBC_USER", first.jdbcUser())
                            .variable("ANONVOTE_JDBC_PASSWORD", first.jdbcPassword())
                            .start()) {
                switchOver(first, second, new Observer(pipeline));
            }
        }
    }

    private static void switchOver(Stack first, Stack second, Observer observer) throws Exception {
        Api api = observer.api();
        api.awaitComplete(api.submit(sample("before", 1, 20)));

        first.child("database").stop();
        follow(first.dataFolder(), second);
        first.child("database").start();
        first.awaitReady();
        api.submit(sample("between", 1, 20));
        observer.awaitCause("aggregator", "read-only transaction");
        Waiting.until(() -> observer.finished("before") == 20);

        sql(second, "SELECT pg_promote()::int");

        assertThat(api.awaitComplete("between").required("failed").asInt()).isZero();
        observer.stack().awaitReady();
        for (int batch = 0; batch < 10; batch++) {
            api.awaitComplete(api.submit(sample("after-" + batch, batch, 20)));
        }
        assertThat(sql(second, "SELECT count(*) FROM result")).isEqualTo(12 * 20);
        assertThat(sql(first, "SELECT count(*) FROM pg_stat_activity WHERE application_name = 'anonvote-aggregator'"))
                .isZero();
    }
}
