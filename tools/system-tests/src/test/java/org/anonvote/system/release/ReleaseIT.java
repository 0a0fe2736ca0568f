package org.anonvote.system.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.stack.Stack;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Outsider;
import org.anonvote.system.harness.Product;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.XZInputStream;

/**
 * Starts today's product on a data folder that the release left, and repeats the calls that the release answered on it.
 * testdata/release/README.md describes both.
 */
class ReleaseIT {
    private static final Path RECORDED = Product.CHECKOUT.resolve("testdata/release");
    private static final List<String> UNFINISHED =
            List.of("half-stored", "unstored", "unsolved", "unsearched", "untaken");

    private static Stack stack;
    private static Api api;

    @BeforeAll
    static void finishWhatTheReleaseBegan(@TempDir Path folder) throws Exception {
        unpack(RECORDED.resolve("data-folder.tar.xz"), folder);
        Instant start = Instant.now();
        stack = Stack.in(folder.resolve("data")).start();
        api = new Api(stack.url());
        for (String batch : UNFINISHED) {
            assertThat(Instant.parse(api.awaitComplete(batch).get("endedAt").asText()))
                    .as("the end of %s", batch)
                    .isAfter(start);
        }
    }

    @AfterAll
    static void stop() {
        if (stack != null) {
            stack.kill();
        }
    }

    /** In the order recorded, as the last ones submit and delete. */
    @TestFactory
    Stream<DynamicTest> everyCallIsAnsweredAsTheReleaseAnsweredIt() throws IOException {
        return Api.jsonLines(Files.readString(RECORDED.resolve("calls.jsonl"))).stream()
                .map(call -> {
                    String kind = call.fieldNames().next();
                    String what = call.get(kind).asText();
                    return dynamicTest(what, () -> {
                        String answer = switch (kind) {
                            case "http" -> overHttp(what, call);
                            case "command" -> byCommand(what, call);
                            default -> onTopic(what, call);
                        };
                        assertThat(breaches(call, answer)).as(what).isEmpty();
                    });
                });
    }

    @Test
    void whatTheReleaseStoredGainsTodaysSummariesAndSearch() {
        JsonNode summary = Api.json(api.text("/api/v1/batches/list/summary"));
        String rows = "/api/v1/batches/list/results?view=brief";

        assertThat(summary.get("restrictions")).hasToString("{\"respectUnanimity\":1}");
        assertThat(summary.get("bestThresholds").findValues("count").stream()
                        .mapToInt(JsonNode::asInt)
                        .sum())
                .isEqualTo(3);
        assertThat(summary.at("/welfare/ordinal/interval95/to")).isEqualTo(summary.at("/welfare/ordinal/max"));
        assertThat(Api.json(api.text(rows + "&name=%C3%AEle")).findValuesAsText("name"))
                .containsExactly("Île de Ré");
        assertThat(api.text("/api/v1/batches/list/results/1/verdict"))
                .contains("anonymous rule that respects unanimity");
        // A rollup begins with its format, and then counts the results of each of four outcomes.
        await("the batch's rollup, folded again").atMost(Api.PATIENCE).until(() -> Outsider.sql(stack, """
                SELECT sum(get_byte(aggregate, outcome)) FROM rollup, batch, generate_series(1, 4) AS outcome
                WHERE rollup.batch = key AND id = 'list' AND grouping = 'total'""") == 3);
    }

    private static List<String> breaches(JsonNode call, String answer) throws IOException {
        Breaches breaches = new Breaches(texts(call.get("free")));
        if (call.has("csv")) {
            return breaches.inCsv(call.get("csv").asText(), answer);
        }
        if (call.has("json")) {
            return breaches.inJson(
                    call.get("json"), JsonNodeFactory.instance.arrayNode().addAll(Api.jsonLines(answer)));
        }
        return List.of();
    }

    private static String overHttp(String what, JsonNode call) {
        RequestSpecification request = api.request().urlEncodingEnabled(false);
        if (call.has("body")) {
            request.body(call.get("body").asText().getBytes(UTF_8));
        }
        Response response = request.request(what.split(" ")[0], what.split(" ")[1]);
        String answer = new String(response.asByteArray(), UTF_8);
        assertThat(response.statusCode())
                .as("%s: %s", what, answer)
                .isEqualTo(call.get("status").asInt());
        if (call.has("location")) {
            assertThat(response.header("Location"))
                    .isEqualTo(call.get("location").asText());
        }
        return answer;
    }

    private static String byCommand(String what, JsonNode call) {
        Command.Outcome outcome = Command.anonvote((Object[]) what.split(" "))
                .in(RECORDED)
                .variable("ANONVOTE_URL", stack.url())
                .variable("ANONVOTE_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1")
                .input(call.path("body").asText())
                .run();
        assertThat(outcome.status())
                .as("%s: %s%s", what, outcome.out(), outcome.err())
                .isEqualTo(call.get("status").asInt());
        return outcome.out();
    }

    /** With Kafka's plain clients, as a user's program would. */
    private static String onTopic(String topic, JsonNode call) throws Exception {
        Map<String, Object> settings = Map.of("bootstrap.servers", stack.kafka(), "auto.offset.reset", "earliest");
        String key = call.get("key").asText();
        if (call.has("body")) {
            try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
                producer.send(new ProducerRecord<>(
                                "anonvote.submissions", key, call.get("body").asText()))
                        .get();
            }
        }
        List<ConsumerRecord<String, String>> seen = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
            await(key + " on " + topic).atMost(Api.PATIENCE).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(100)).forEach(seen::add);
                seen.removeIf(record -> !key.equals(record.key()));
                return !seen.isEmpty();
            });
        }
        assertThat(texts(call.get("headers")))
                .isSubsetOf(Stream.of(seen.get(0).headers().toArray())
                        .map(Header::key)
                        .toList());
        return seen.get(0).value();
    }

    private static Set<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).collect(Collectors.toSet());
    }

    private static void unpack(Path archive, Path folder) throws IOException {
        try (var tar = new TarArchiveInputStream(new XZInputStream(Files.newInputStream(archive)))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (entry.isDirectory()) {
                    Files.createDirectory(
                            entry.resolveIn(folder),
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
                } else {
                    Files.copy(tar, entry.resolveIn(folder));
                }
            }
        }
    }
}
