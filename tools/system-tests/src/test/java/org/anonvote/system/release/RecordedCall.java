package org.anonvote.system.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.cli.Main;
import org.anonvote.cli.console.Console;
import org.anonvote.stack.Stack;
import org.anonvote.system.harness.Api;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * A request, a command or a read of a topic that a release answered, to be repeated on today's product.
 *
 * @param call a line of {@code calls.jsonl}, whose first field gives its kind and says what was asked
 * @param folder the release's recorded files
 * @param stack today's product, running on the release's data folder
 */
record RecordedCall(JsonNode call, Path folder, Stack stack) {
    private static final String EXPORT = "exported.jsonl";

    String what() {
        return call.get(kind()).asText();
    }

    void assertAnsweredAsBefore() throws Exception {
        String answer = switch (kind()) {
            case "http" -> overHttp();
            case "command" -> byCommand();
            default -> onTopic(what());
        };
        assertThat(breaches(answer))
                .as("%s, of %s", what(), folder.getFileName())
                .isEmpty();
    }

    private String kind() {
        return call.fieldNames().next();
    }

    private List<String> breaches(String answer) throws IOException {
        Breaches breaches = new Breaches(texts(call.get("free")));
        if (call.has("csv")) {
            return breaches.inCsv(call.get("csv").asText(), answer);
        }
        if (call.has("lines")) {
            return breaches.inLines(
                    call.get("lines").valueStream().map(JsonNode::asText).toList(), answer);
        }
        if (call.has("json")) {
            return breaches.inJson(
                    call.get("json"), JsonNodeFactory.instance.arrayNode().addAll(Api.jsonLines(answer)));
        }
        return List.of();
    }

    private String overHttp() {
        String what = what();
        RequestSpecification request = new Api(stack.url()).request().urlEncodingEnabled(false);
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

    /** Runs the command in this process, which spares it the start of a JVM. */
    private String byCommand() {
        String[] arguments = Stream.of(what().split(" "))
                .map(word -> word.equals(EXPORT) ? folder.resolve(EXPORT).toString() : word)
                .toArray(String[]::new);
        InputStream in = new ByteArrayInputStream(call.path("body").asText().getBytes(UTF_8));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Map<String, String> variables = Map.of("ANONVOTE_URL", stack.url().toString());

        int status = Main.run(new Console(in, out, err, variables, false), arguments);

        assertThat(status)
                .as("%s: %s%s", what(), out.toString(UTF_8), err.toString(UTF_8))
                .isEqualTo(call.get("status").asInt());
        return out.toString(UTF_8);
    }

    /** With Kafka's plain clients, as a user's program would. */
    private String onTopic(String topic) throws Exception {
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
            await(key + " on " + topic)
                    .atMost(Api.PATIENCE)
                    .pollInSameThread()
                    .pollDelay(Duration.ZERO)
                    .until(() -> {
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
}
