package org.anonvote.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import org.anonvote.stack.Stack;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Outsider;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What the aggregator makes of results that come early, late or broken. */
class StoringIT {
    private final Stack stack = SharedStack.get();
    private final Api api = new Api(stack.url());
    private final Feed feed = new Feed(stack);

    @AfterEach
    void close() {
        feed.close();
    }

    @Test
    void badRecordsGoToTheDeadLettersAndHoldUpNothing() throws SQLException {
        Batch batch = feed.sweep("storing-bad", 1, 4);
        List<ObjectNode> results = Feed.results(batch);
        String whole = results.get(0).toString();
        ObjectNode extreme = results.get(1).deepCopy();
        extreme.withObject("/parameters/a").put("value", new BigDecimal("1e999"));
        extreme.withObject("/parameters/b").put("value", Double.MIN_VALUE);
        sql("ALTER TABLE result ADD CONSTRAINT refuse CHECK (name <> 'refused') NOT VALID");
        try {
            feed.send(
                    batch,
                    List.of(
                            whole.substring(0, whole.length() - 1) + ",\"environment\":{\"values\":[",
                            results.get(0).deepCopy().put("index", 4),
                            results.get(3).deepCopy().put("name", "refused"),
                            "{\"index\":0,\"status\":\"splendid\"}"));
            feed.awaitConsumed();
        } finally {
            sql("ALTER TABLE result DROP CONSTRAINT refuse");
        }
        feed.send(
                batch,
                List.of(
                        results.get(0).toPrettyString(),
                        extreme,
                        "{\"index\":2,\"status\":\"failed\",\"reason\":\"NUL \\u0000 and half \\ud800\"}"));

        api.awaitComplete(batch.id());
        assertThat(api.results(batch.id())).hasSize(4).first().isEqualTo(results.get(0));
        assertThat(api.results(batch.id()).get(3).path("reason").asText()).contains("PostgreSQL refused", "\"refuse\"");
        assertThat(api.text("/api/v1/batches/storing-bad/results?view=brief"))
                .contains("\"parameters\":{\"a\":null,\"b\":{\"value\":4.9E-324}}");
        assertThat(feed.deadLetters(batch))
                .satisfiesExactlyInAnyOrder(
                        reason -> assertThat(reason).contains("not JSON"),
                        reason -> assertThat(reason).contains("index 4"),
                        reason -> assertThat(reason).contains("PostgreSQL refused"),
                        reason -> assertThat(reason).contains("not a status"));
    }

    @Test
    void aDeletedBatchLeavesNoTraceAndLateResultsDoNotReviveIt() throws SQLException {
        feed.awaitConsumed();
        String before = api.text("/api/v1/summary?by=agents");
        Batch batch = feed.sweep("storing-deleted", 2, 50);
        List<ObjectNode> results = Feed.results(batch);
        feed.send(batch, results.subList(0, 60));
        feed.awaitConsumed();
        assertThat(api.text("/api/v1/summary?by=agents")).isNotEqualTo(before);

        api.request().delete("/api/v1/batches/storing-deleted").then().statusCode(204);
        assertThat(api.text("/api/v1/summary?by=agents")).isEqualTo(before);
        Batch successor = feed.sweep("storing-deleted", 1, 2);
        feed.send(batch, results);
        feed.awaitConsumed();

        assertThat(api.text("/api/v1/summary?by=agents")).isEqualTo(before);
        assertThat(api.batch(successor.id()).get("finished").asInt()).isZero();
        await().atMost(Api.PATIENCE)
                .until(() ->
                        sql("SELECT count(*) FROM document JOIN batch ON key = batch WHERE claim = " + batch.claim())
                                == 0);
        api.request().delete("/api/v1/batches/storing-deleted").then().statusCode(204);
        api.request().get("/api/v1/batches/storing-deleted").then().statusCode(404);
    }

    @Test
    void cancellingKeepsTheFinishedResults() {
        Batch batch = feed.sweep("storing-cancelled", 2, 2);
        feed.send(batch, Feed.results(batch).subList(0, 1));
        feed.awaitConsumed();
        assertThat(api.batch(batch.id()).get("state").asText()).isEqualTo("running");

        api.request()
                .delete("/api/v1/submissions/storing-cancelled")
                .then()
                .statusCode(200)
                .body("state", equalTo("cancelled"), "finished", equalTo(1), "secondsLeft", equalTo(null));

        assertThat(api.results(batch.id())).hasSize(1);
        api.request().get("/api/v1/batches/storing-cancelled/results/1").then().statusCode(404);
    }

    @Test
    void aResultThatReachesTheDatabaseBeforeItsBatchIsKept() throws SQLException {
        Batch batch = feed.sweep("storing-early", 1, 2);
        assertThat(api.batch(batch.id()).get("size").asInt()).isEqualTo(2);
        await().until(() -> sql("SELECT count(*) FROM batch WHERE stage = 'published' AND id = 'storing-early'") == 1);
        sql("DELETE FROM batch WHERE id = 'storing-early'");

        feed.send(batch, Feed.results(batch));

        assertThat(api.awaitComplete(batch.id()).get("finished").asInt()).isEqualTo(2);
    }

    private long sql(String sql) throws SQLException {
        return Outsider.sql(stack, sql);
    }
}
