package org.anonvote.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.matchesRegex;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.anonvote.stack.Part;
import org.anonvote.stack.Stack;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A second aggregator on the shared stack's Kafka and PostgreSQL. This one has a token. */
class ReplicaIT {
    private static final String TOKEN = "a-token-for-this-test";

    private static Stack shared;
    private static Stack replica;

    private final Api first = new Api(shared.url());
    private final Api second = new Api(replica.url());

    @BeforeAll
    static void start(@TempDir Path folder) throws InterruptedException {
        shared = SharedStack.get();
        replica = Stack.in(folder)
                .home(Product.HOME)
                .only(Part.AGGREGATOR)
                .variable("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", shared.kafka())
                .variable("ANONVOTE_JDBC_URL", shared.jdbcUrl())
                .variable("ANONVOTE_JDBC_USER", shared.jdbcUser())
                .variable("ANONVOTE_JDBC_PASSWORD", shared.jdbcPassword())
                .variable("ANONVOTE_INGEST_URL", shared.url("ingest").toString())
                .variable("ANONVOTE_TOKEN", TOKEN)
                .start();
    }

    @AfterAll
    static void stop() {
        replica.close();
    }

    @Test
    void twoReplicasCountRepeatedResultsOnceInAnyOrder() {
        try (Feed feed = new Feed(shared)) {
            await().atMost(Api.PATIENCE).until(() -> busyAggregators(feed) == 2);
            Batch once = feed.sweep("replica-once", 3, 3_400);
            Batch often = feed.sweep("replica-often", 3, 3_400);
            feed.send(once, Feed.results(once));
            List<ObjectNode> shuffled = new ArrayList<>(Feed.results(often));
            Collections.shuffle(shuffled, new Random(1));
            // Neighbours go to different partitions, so both replicas get a result at about the same time.
            feed.send(
                    often,
                    shuffled.stream()
                            .flatMap(result -> Stream.of(result, result))
                            .toList());
            feed.awaitConsumed();
        }

        withToken().get("/api/v1/batches/replica-often").then().body("finished", equalTo(10_200));
        assertThat(withToken()
                        .get("/api/v1/batches/replica-often/summary?by=a")
                        .asString()
                        .replace("often", "once"))
                .startsWith("{\"finished\":10200,")
                .isEqualTo(first.request()
                        .get("/api/v1/batches/replica-once/summary?by=a")
                        .asString());
        assertThat(second.text("/q/metrics")).containsPattern("anonvote_results_stored_total\\S*optimal\\S* [1-9]");

        int all = first.request().get("/api/v1/summary").path("finished");
        withToken().delete("/api/v1/batches/replica-often").then().statusCode(204);
        first.request().get("/api/v1/summary").then().body("finished", equalTo(all - 10_200));
        first.request().delete("/api/v1/batches/replica-once").then().statusCode(204);
    }

    @Test
    void everyRouteNeedsTheTokenAndNoLogOrMetricShowsASecret() throws IOException {
        Api.json(second.text("/q/openapi?format=json"))
                .get("paths")
                .forEachEntry((path, operations) -> operations.forEachEntry((method, operation) -> second.request()
                        .request(method, path.replace("{id}", "private-id").replace("{index}", "0"))
                        .then()
                        .statusCode(401)
                        .contentType("application/problem+json")
                        .header("WWW-Authenticate", matchesRegex("Bearer.*"))));
        String id = withToken()
                .body(Files.readAllBytes(Product.example("paper.json")))
                .post("/api/v1/submissions")
                .then()
                .statusCode(202)
                .extract()
                .path("id");

        first.awaitComplete(id);
        assertThat(second.text("/q/metrics")).contains("anonvote_").doesNotContain("private-id", TOKEN);
        assertThat(Files.readString(replica.child("aggregator").log()))
                .isNotEmpty()
                .doesNotContain(TOKEN, shared.jdbcPassword());
    }

    private RequestSpecification withToken() {
        return second.request().header("Authorization", "Bearer " + TOKEN);
    }

    private static long busyAggregators(Feed feed) throws Exception {
        String group = Topic.RESULTS.group();
        return feed.kafka().admin().describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
                .filter(member -> !member.assignment().topicPartitions().isEmpty())
                .count();
    }
}
