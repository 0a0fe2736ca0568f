package org.anonvote.system.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What users and stray writers put on the topics, and what they take back. */
class RecordsIT {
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

    @ParameterizedTest
    @EnumSource(names = "DEAD_LETTERS", mode = EnumSource.Mode.EXCLUDE)
    void anUnusableRecordGoesToTheDeadLettersAndTheNextIsProcessed(Topic topic) {
        Map<String, byte[]> records = new LinkedHashMap<>();
        records.put("garbage", new byte[] {(byte) 0xff, 0, 1, '{'});
        records.put("empty", new byte[0]);
        records.put("null", null);
        records.put("future", "{\"format\":4,\"batch\":\"b\",\"claim\":\"01\",\"index\":0}".getBytes(UTF_8));
        records.put("foreign", "{\"format\":1,\"batch\":\"b\",\"claim\":\"01\",\"index\":0}".getBytes(UTF_8));
        try (Topics.Tail letters = topics.tail(Topic.DEAD_LETTERS)) {
            records.forEach((kind, bytes) -> topics.send(topic, topic + "-" + kind, bytes));

            records.forEach((kind, bytes) -> {
                ConsumerRecord<byte[], byte[]> letter = letters.await(topic + "-" + kind);
                assertThat(letter.value()).isEqualTo(bytes);
                assertThat(Topics.header(letter, "topic")).isEqualTo(topic.kafkaName());
                assertThat(Topics.header(letter, "reason")).isNotBlank();
            });
            assertThat(letters.written(topic + "-garbage")).hasSize(1);
        }
        // Four jobs in a row reach every partition of their topic.
        String next = "after-" + topic;
        topics.send(
                Topic.SUBMISSIONS,
                null,
                topic == Topic.LARGE_JOBS ? Documents.committees(next, 60, 61, 62, 63) : sample(next, 1, 4));
        assertThat(api.awaitComplete(next).path("failed").asInt()).isZero();
    }

    @Test
    void aRefusedSubmissionIsARejectedBatchUntilItIsCorrected() {
        topics.send(Topic.SUBMISSIONS, null, sample("typo", 1, 3).replace("size", "sise"));
        observer.awaitState("typo", "rejected");
        assertThat(api.batch("typo").path("problem").path("detail").asText()).contains("sise", "size");

        topics.send(Topic.SUBMISSIONS, null, sample("typo", 1, 3));
        assertThat(api.awaitComplete("typo").path("size").asInt()).isEqualTo(3);
    }

    @Test
    void aRetryRunsNothingTwiceAndOtherContentOrGarbageHarmsNothing() {
        try (Topics.Tail jobs = topics.tail(Topic.SMALL_JOBS, Topic.SMALL_EXPRESS);
                Topics.Tail letters = topics.tail(Topic.DEAD_LETTERS)) {
            JsonNode before = api.awaitComplete(api.submit(sample("taken", 1, 5)));

            api.submit(sample("taken", 1, 5).replace(" ", ""));
            api.request()
                    .body(sample("taken", 2, 5))
                    .post("/api/v1/submissions")
                    .then()
                    .statusCode(409);
            topics.send(Topic.SUBMISSIONS, "taken", sample("taken", 1, 5));
            topics.send(Topic.SUBMISSIONS, "taken", sample("taken", 2, 5));
            topics.send(Topic.SUBMISSIONS, "taken", "{");
            topics.awaitDrained();

            assertThat(letters.written("taken")).hasSize(2);
            assertThat(Topics.header(letters.await("taken"), "reason")).contains("other content");
            assertThat(jobs.written("taken")).hasSize(5);
            assertThat(api.batch("taken")).isEqualTo(before);
        }
    }

    @Test
    void aDeletedIdStartsAfreshAndNoResultOfItsPastMixesIn() {
        List<ConsumerRecord<byte[], byte[]>> past;
        try (Topics.Tail results = topics.tail(Topic.RESULTS)) {
            api.awaitComplete(api.submit(sample("reused", 1, 5)));
            past = results.written("reused");
        }
        api.request().delete("/api/v1/batches/reused").then().statusCode(204);
        past.forEach(result -> topics.send(Topic.RESULTS, "reused", result.value()));

        topics.send(Topic.SUBMISSIONS, "reused", sample("reused", 2, 3));
        api.awaitComplete(api.submit(sample("never-used", 2, 3)));
        topics.awaitDrained();

        assertThat(past).hasSize(5);
        assertThat(observer.export("reused")).hasSize(3).isEqualTo(observer.export("never-used"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"max.message.bytes", Topics.UNPACKING_LIMIT})
    void aResultTooLargeForKafkaFailsItsJobAndNotItsBatch(String limit) {
        String id = "huge-result-" + limit;
        String before = topics.setting(Topic.RESULTS, limit);
        List<Topic> both = List.of(Topic.RESULTS, Topic.EXPRESS_RESULTS);
        both.forEach(topic -> topics.set(topic, limit, "5000"));
        try {
            api.awaitComplete(api.submit(Documents.incompressible(id, 1)));
        } finally {
            both.forEach(topic -> topics.set(topic, limit, before));
        }

        List<JsonNode> results = api.results(id);
        assertThat(results.get(0).path("reason").asText()).contains("more than Kafka takes");
        assertThat(results.get(1).path("status").asText()).isEqualTo("optimal");
    }

    @Test
    void smallJobsPassRunningLargeOnesWhichCancellingThenStops() {
        api.submit(Documents.endless("endless", 40, 600));
        Waiting.until(() -> observer.busyWorkers().size() == 2);

        api.awaitComplete(api.submit(sample("overtakes", 1, 20)));
        api.request().delete("/api/v1/submissions/endless").then().statusCode(200);
        topics.awaitDrained();

        assertThat(observer.busyWorkers()).isEmpty();
        assertThat(observer.state("endless")).isEqualTo("cancelled");
        assertThat(observer.finished("endless")).isZero();
    }

    @Test
    void smallJobsPassCommitteesOfTwoHundred() {
        api.submit(Documents.giants("giants"));
        observer.awaitBusyWorker();

        api.awaitComplete(api.submit(sample("passes-giants", 1, 20)));

        assertThat(observer.state("giants")).isEqualTo("running");
        api.request().delete("/api/v1/submissions/giants").then().statusCode(200);
        topics.awaitDrained();
    }

    @Test
    void cancellingSkipsQueuedJobsAndKeepsFinishedResults() {
        api.submit(sample("cancelled", 1, 5_000, 20));
        Waiting.until(() -> observer.finished("cancelled") > 0);

        new Api(observer.stack().url("ingest"))
                .request()
                .delete("/api/v1/submissions/cancelled")
                .then()
                .statusCode(202);
        topics.awaitDrained();

        observer.awaitState("cancelled", "cancelled");
        assertThat(api.results("cancelled")).hasSizeBetween(1, 4_999).hasSize(observer.finished("cancelled"));
    }
}
