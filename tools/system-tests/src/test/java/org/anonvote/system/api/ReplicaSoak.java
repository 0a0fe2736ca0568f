package org.anonvote.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.system.harness.Api;
import org.junit.jupiter.api.Test;

/** Two aggregators store the same results at the same time. */
class ReplicaSoak extends ReplicaFixture {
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

    private static long busyAggregators(Feed feed) throws Exception {
        String group = Topic.RESULTS.group();
        return feed.kafka().admin().describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
                .filter(member -> !member.assignment().topicPartitions().isEmpty())
                .count();
    }
}
