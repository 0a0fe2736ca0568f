package org.anonvote.system.pipeline;

import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Outsider;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The express topics, which let a small batch overtake a long one. */
class ExpressSoak {
    private static Observer observer;
    private static Api api;
    private static Topics topics;

    @BeforeAll
    static void connect() throws InterruptedException {
        observer = new Observer(SharedStack.get());
        api = observer.api();
        topics = new Topics(observer.stack().kafka());
    }

    @AfterAll
    static void disconnect() {
        topics.close();
    }

    /** The ordinary results stand still behind a lock, as they would behind a long queue. */
    @Test
    void aFewJobsPassTheJobsAndTheResultsOfALongBatch() throws SQLException {
        Waiting.until(() -> observer.metric("ingest", "anonvote_express_available") == 1);
        api.submit(sample("long", 1, 6_000, 20));
        api.submit(sample("long-and-large", 1, 1_001, 70));
        Waiting.until(() -> Outsider.sql(
                        observer.stack(), "SELECT count(*) FROM batch WHERE id LIKE 'long%' AND stage = 'published'")
                == 2);

        try (Connection locker = Outsider.connect(observer.stack());
                Topics.Tail results = topics.tail(Topic.RESULTS)) {
            locker.setAutoCommit(false);
            Outsider.sql(locker, "SELECT key FROM batch WHERE id = 'long' FOR UPDATE");
            Waiting.until(() -> Outsider.sql(observer.stack(), "SELECT count(*) FROM pg_locks WHERE NOT granted") > 0);

            api.awaitComplete(api.submit(Documents.committees("few", 3, 4, 60)));

            assertThat(List.of(Topic.SMALL_JOBS, Topic.LARGE_JOBS, Topic.RESULTS))
                    .allMatch(topic -> topics.lag(topic) > 0);
            Waiting.until(() -> results.written("few").size() == 3);
        } finally {
            api.request().delete("/api/v1/batches/long").then().statusCode(204);
            api.request().delete("/api/v1/batches/long-and-large").then().statusCode(204);
        }
        topics.awaitDrained();
        assertThat(api.results("few")).hasSize(3).hasSize(observer.finished("few"));
    }
}
