package org.anonvote.system.pipeline;

import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.anonvote.stack.Plan;
import org.anonvote.stack.Stack;
import org.anonvote.stack.process.Child;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.Api;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** A stack of its own, with an impatient consumer group and a small heap. The replay comes while its history is short. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RestartSoak {
    private static Plan plan;
    private static Stack stack;
    private static Observer observer;
    private static Api api;

    @BeforeAll
    static void start(@TempDir Path folder) throws InterruptedException {
        plan = Stack.in(folder)
                .variable("ANONVOTE_KAFKA_MAX_POLL_INTERVAL_MS", "2000")
                .variable("ANONVOTE_WORKER_JAVA_OPTIONS", "-Xmx256m");
        startStack();
    }

    private static void startStack() throws InterruptedException {
        stack = plan.start();
        observer = new Observer(stack);
        api = observer.api();
    }

    @AfterAll
    static void stop() {
        stack.kill();
    }

    @Test
    @Order(1)
    void replayingEveryTopicChangesNoSummaryAndRevivesNoBatch() throws Exception {
        try (Topics topics = new Topics(stack.kafka())) {
            topics.send(Topic.SUBMISSIONS, "kept", sample("kept", 1, 30));
            topics.send(Topic.SUBMISSIONS, "deleted", sample("deleted", 2, 30));
            topics.send(Topic.SUBMISSIONS, "deleted", sample("deleted", 3, 30));
            topics.send(Topic.SUBMISSIONS, "deleted", "garbage");
            topics.send(
                    Topic.SUBMISSIONS, null, "{\"values\": [-1, 2], \"types\": [{\"count\": 2, \"weights\": [1, 1]}]}");
            topics.awaitDrained();
            api.request().delete("/api/v1/batches/deleted").then().statusCode(204);
            String summary = api.text("/api/v1/summary");
            String batches = api.text("/api/v1/batches");

            List<Child> services = Stream.of("ingest", "worker-1", "aggregator")
                    .map(stack::child)
                    .toList();
            services.forEach(Child::stop);
            Stream.of(Topic.SUBMISSIONS, Topic.BATCHES, Topic.SMALL_JOBS, Topic.RESULTS)
                    .forEach(topic -> topics.moveGroup(topic, OffsetSpec.earliest()));
            services.forEach(Child::start);
            stack.awaitReady();
            topics.awaitDrained();

            assertThat(Api.json(summary).path("finished").asInt()).isEqualTo(31);
            assertThat(observer.metric("worker-1", "anonvote_jobs_finished_total"))
                    .isEqualTo(31);
            assertThat(api.text("/api/v1/summary")).isEqualTo(summary);
            assertThat(api.text("/api/v1/batches")).isEqualTo(batches);
        }
    }

    @Test
    void aBatchSurvivesTheDeathOfTheWholeStack() throws InterruptedException {
        api.submit(sample("survivor", 5, 600, 14));
        Waiting.until(() -> observer.finished("survivor") > 0);
        assertThat(observer.state("survivor")).isEqualTo("running");

        stack.kill();
        startStack();

        api.awaitComplete("survivor");
        api.awaitComplete(api.submit(sample("undisturbed", 5, 600, 14)));
        assertThat(observer.export("survivor")).hasSize(600).isEqualTo(observer.export("undisturbed"));
    }

    @Test
    void aSolveThatOutlastsThePollIntervalGivesOneResultThoughAWorkerJoins() throws InterruptedException {
        try (Topics topics = new Topics(stack.kafka());
                Topics.Tail results = topics.tail(Topic.RESULTS)) {
            // Long enough for the joiner to be in well before the end: a move just then may rightly repeat the record.
            api.submit(Documents.endless("slow", 1, 16));
            observer.awaitBusyWorker();
            Child joiner = stack.addWorker(Map.of());
            stack.awaitReady();

            api.awaitComplete("slow");
            topics.awaitDrained();
            joiner.stop();

            assertThat(results.written("slow")).hasSize(1);
            assertThat(api.results("slow").get(0).path("warnings").toString()).contains("time limit");
        }
    }

    @Test
    void largeJobsThatFitOnlyOneAtATimeFinishAndOneThatNeverFitsFailsWithTheFix() {
        int starts = stack.child("worker-1").starts();

        api.awaitComplete(api.submit(Documents.committees("tight", 300, 105, 106, 107)));

        List<JsonNode> results = api.results("tight");
        assertThat(results)
                .extracting(result -> result.path("status").asText())
                .containsExactly("failed", "optimal", "optimal", "optimal");
        assertThat(results.get(0).path("reason").asText()).contains("needs a heap of about", "-Xmx");
        assertThat(stack.child("worker-1").starts()).isEqualTo(starts);
    }
}
