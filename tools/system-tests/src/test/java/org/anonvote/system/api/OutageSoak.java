package org.anonvote.system.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.notNullValue;

import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.anonvote.stack.Stack;
import org.anonvote.stack.process.Child;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** What the API answers while its servers stop, and once they are back. */
class OutageSoak {
    private final Stack stack = SharedStack.get();
    private final Api api = new Api(stack.url());

    @Test
    void clientsAreToldToComeBackAndBatchesSentOverHttpAndOverKafkaOutliveTheRestart() throws IOException {
        List<Child> brokers = SharedStack.brokers();
        String paper = Files.readString(Product.example("paper.json"));
        String overHttp = api.submit(paper);
        String overKafka = "outage-kafka";
        byte[] sweep = Files.readAllBytes(Product.example("sweep.json"));
        try (Feed feed = new Feed(stack)) {
            feed.kafka().sendNow(new ProducerRecord<>("anonvote.submissions", overKafka.getBytes(UTF_8), sweep));
        }
        api.awaitComplete(overHttp);
        api.awaitComplete(overKafka);
        List<String> paths = Stream.of(overHttp, overKafka)
                .flatMap(id -> Stream.of("", "/summary", "/results").map(rest -> "/api/v1/batches/" + id + rest))
                .toList();
        List<String> before = paths.stream().map(api::text).toList();

        stack.child("database").stop();
        assertComesBackLater(api.request().get("/api/v1/batches/" + overHttp).then());
        api.request().get("/q/health/ready").then().statusCode(503);
        api.request().get("/q/health/live").then().statusCode(200);
        stack.child("ingest").stop();
        assertComesBackLater(
                api.request().body(paper).post("/api/v1/submissions").then());
        Stream.of("aggregator", "worker-1", "worker-2").map(stack::child).forEach(Child::stop);
        brokers.forEach(Child::stop);
        SharedStack.get();

        assertThat(paths.stream().map(api::text)).containsExactlyElementsOf(before);
    }

    private static void assertComesBackLater(ValidatableResponse response) {
        response.statusCode(503).header("Retry-After", notNullValue()).contentType("application/problem+json");
    }
}
