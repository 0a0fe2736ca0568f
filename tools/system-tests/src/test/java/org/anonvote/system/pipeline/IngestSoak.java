package org.anonvote.system.pipeline;

import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.anonvote.experiments.Submission;
import org.anonvote.stack.Part;
import org.anonvote.stack.Plan;
import org.anonvote.stack.Stack;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.Api;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two replicas of ingest with tight limits, and no worker, so that the backlog is what the test makes it. */
class IngestSoak {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static Stack first;
    private static Stack second;
    private static Topics topics;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        first = Stack.in(folder.resolve("first"))
                .only(Part.BROKER, Part.INGEST)
                .variable("ANONVOTE_MAX_BACKLOG", "100")
                .variable("ANONVOTE_MAX_UPLOADS", "1")
                .variable("ANONVOTE_RETENTION", "1s")
                .launch();
        second = Stack.in(folder.resolve("second"))
                .only(Part.INGEST)
                .variable("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", first.kafka())
                .launch();
        first.awaitReady();
        topics = new Topics(first.kafka());
        Waiting.until(() -> new Observer(second).health("ingest", "ready") == 200);
    }

    @AfterAll
    static void stop() {
        topics.close();
        second.kill();
        first.kill();
    }

    @BeforeEach
    void emptyTheBacklog() {
        Stream.of(Topic.SMALL_JOBS, Topic.LARGE_JOBS, Topic.RESULTS)
                .forEach(topic -> topics.moveGroup(topic, OffsetSpec.latest()));
    }

    private static CompletableFuture<HttpResponse<String>> postLater(Stack to, BodyPublisher body) {
        HttpRequest request = HttpRequest.newBuilder(to.url("ingest").resolve("/api/v1/submissions"))
                .timeout(Api.PATIENCE)
                .POST(body)
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString());
    }

    private static HttpResponse<String> post(String document) {
        return postLater(first, BodyPublishers.ofString(document)).join();
    }

    private static void assertRefusedForNow(HttpResponse<String> answer, int status) {
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
        assertThat(answer.headers().firstValue("Retry-After")).isPresent();
    }

    @Test
    void ofTwoReplicasRacingForAnIdOneWinsAndOnlyItsJobsArePublished() {
        try (Topics.Tail jobs = topics.tail(Topic.SMALL_JOBS)) {
            for (int race = 0; race < 20; race++) {
                String id = "race-" + race;
                var two = postLater(first, BodyPublishers.ofString(sample(id, 1, 2)));
                var three = postLater(second, BodyPublishers.ofString(sample(id, 2, 3)));

                assertThat(List.of(two.join().statusCode(), three.join().statusCode()))
                        .containsExactlyInAnyOrder(202, 409);
                assertThat(jobs.written(id)).hasSize(two.join().statusCode() == 202 ? 2 : 3);
            }
        }
    }

    @Test
    void aFullBacklogRefusesNewBatchesButNotRetriesUntilItDrains() {
        assertThat(post(sample("fills", 1, 80)).statusCode()).isEqualTo(202);

        assertRefusedForNow(post(sample("waits", 1, 30)), 429);
        assertThat(post(sample("fills", 1, 80)).statusCode()).isEqualTo(202);
        assertThat(post(sample("never", 1, 101)).body()).contains("413", "ANONVOTE_MAX_BACKLOG");

        emptyTheBacklog();
        assertThat(post(sample("waits", 1, 30)).statusCode()).isEqualTo(202);
    }

    @Test
    void retentionDropsConsumedRecordsAndKeepsABacklogWhoseAgeItReports() {
        post(sample("consumed", 1, 10));
        emptyTheBacklog();
        post(sample("unread", 1, 7));

        Observer observer = new Observer(first);
        Waiting.until(
                () -> observer.metric("ingest", "anonvote_topic_backlog_age_seconds{topic=\"anonvote.jobs.small\"") > 1
                        && observer.metric("ingest", "anonvote_topic_backlog_records{topic=\"anonvote.jobs.small\"")
                                == 7
                        && topics.size(Topic.SMALL_JOBS) <= 7);
        assertThat(topics.size(Topic.SMALL_JOBS)).isEqualTo(7);
    }

    @Test
    void aStalledUploadKeepsOutOtherLargeOnesButNoSmallOne() throws IOException {
        URI ingest = first.url("ingest");
        String padding = " ".repeat(1 << 20);
        try (Socket stalled = new Socket(ingest.getHost(), ingest.getPort())) {
            stalled.getOutputStream()
                    .write(("POST /api/v1/submissions HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9000000\r\n\r\n"
                                    + padding.repeat(8))
                            .getBytes(StandardCharsets.UTF_8));

            assertRefusedForNow(post(padding + sample("padded", 1, 1)), 429);
            assertThat(post(sample("short", 1, 1)).statusCode()).isEqualTo(202);
        }
        Waiting.until(() -> post(padding + sample("padded", 1, 1)).statusCode() == 202);
    }

    @Test
    void aBodyOfUnknownLengthIsCutOffAtTheLimit() {
        byte[] body = new byte[Submission.MAX_BYTES + 1];

        HttpResponse<String> answer = postLater(
                        first, BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                .join();

        assertThat(answer.statusCode()).isEqualTo(413);
        assertThat(answer.body()).contains("64 MiB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"max.message.bytes", Topics.UNPACKING_LIMIT})
    void aJobTooLargeForKafkaEndsAsAFailedResultAndItsNeighboursArePublished(String limit) {
        String id = "huge-job-" + limit;
        String before = topics.setting(Topic.SMALL_JOBS, limit);
        topics.set(Topic.SMALL_JOBS, limit, "1000");
        try (Topics.Tail jobs = topics.tail(Topic.SMALL_JOBS);
                Topics.Tail results = topics.tail(Topic.RESULTS)) {
            assertThat(post(Documents.incompressible(id, 12)).statusCode()).isEqualTo(202);

            assertThat(jobs.written(id)).hasSize(12);
            assertThat(results.written(id))
                    .singleElement()
                    .satisfies(result -> assertThat(result.value())
                            .asString()
                            .contains("\"index\":0", "failed", "larger than Kafka takes"));
        } finally {
            topics.set(Topic.SMALL_JOBS, limit, before);
        }
    }

    @Test
    void aSettingThatTheGroupProtocolForbidsIsRefusedAtStartUp(@TempDir Path folder) {
        Plan plan = Stack.in(folder)
                .only(Part.INGEST)
                .variable("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", first.kafka())
                .variable("ANONVOTE_KAFKA_GROUP_PROTOCOL", "consumer")
                .variable("ANONVOTE_KAFKA_SESSION_TIMEOUT_MS", "9000");

        assertThatThrownBy(() -> plan.start().close())
                .hasMessageContainingAll("ingest cannot start", "session.timeout.ms", "ANONVOTE_KAFKA_");
    }
}
