package org.anonvote.system.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.notNullValue;

import com.fasterxml.jackson.databind.JsonNode;
import io.restassured.response.ValidatableResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.stack.Stack;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The API as a client meets it, with real solves behind it. */
class ApiIT {
    private static final String SWEEP = """
            {"name": "small stakes", "sweep": {
              "parameters": {"n": [3, 4], "eps": ["1/1000", "1/100", "1/10"]},
              "environment": {"values": [-100, -1, 1, 10], "types": [
                {"count": 2, "probabilities": ["1/2-eps", "eps", "eps", "1/2-eps"]},
                {"count": "n-2", "probabilities": ["eps", "1/2-eps", "1/2-eps", "eps"]}]}}}
            """;

    private final Stack stack = SharedStack.get();
    private final Api api = new Api(stack.url());
    private final String paper;

    ApiIT() throws IOException {
        paper = Files.readString(Product.example("paper.json"));
    }

    @Test
    void batchesSentOverHttpAndOverKafkaAreServed() {
        String location = post("/submissions?id=api-http", paper)
                .statusCode(202)
                .extract()
                .header("Location");
        api.request().get(location).then().statusCode(200).body("size", equalTo(1));
        sendOverKafka("api-kafka", SWEEP);
        api.awaitComplete("api-http");
        api.awaitComplete("api-kafka");

        get("/batches/api-http/results")
                .body("results[0].welfare.ordinal.exact", equalTo("10491/4000"))
                .body("results[0].welfare.cardinal.exact", equalTo("811659931/167000000"))
                .body("results[0].welfare.weighted.exact", equalTo("9937/2000"));
        get("/batches/api-kafka")
                .body("name", equalTo("small stakes"), "parameters.name", equalTo(List.of("n", "eps")));
        get("/batches/api-kafka/summary?by=n")
                .body("optimal", equalTo(6), "groups.finished", equalTo(List.of(3, 3)))
                .body("groups[0].representative.index", equalTo(0));
        assertThat(api.text("/q/metrics"))
                .containsPattern("anonvote_results_stored_total\\{status=\"optimal\",?} [1-9]")
                .containsPattern("anonvote_end_to_end_latency_seconds_count [1-9]")
                .containsPattern("anonvote_database_write_seconds_count [1-9]")
                .doesNotContain("api-http", "api-kafka");
    }

    @Test
    void batchesAreListedNewestFirstAPageAtATime() {
        List<String> ids = List.of(api.submit(paper), api.submit(SWEEP));
        ids.forEach(api::awaitComplete);

        String next = get("/batches?limit=1")
                .body("batches.id", equalTo(ids.subList(1, 2)))
                .extract()
                .path("next");

        get("/batches?limit=1&after=" + next).body("batches.id", equalTo(ids.subList(0, 1)));
    }

    @Test
    void aSubmissionRefusedOverKafkaShowsWhy() {
        sendOverKafka("api-rejected", paper.replace("-100", "\"x\""));

        await().atMost(Api.PATIENCE)
                .untilAsserted(() -> get("/batches/api-rejected")
                        .body("state", equalTo("rejected"), "problem.place", equalTo("values[0]")));
    }

    @Test
    void aStoredRuleIsTabulatedAndDecides() {
        String id = api.submit(paper);
        api.awaitComplete(id);
        String result = "/batches/" + id + "/results/0";

        JsonNode table = Api.json(api.text("/api/v1" + result + "/table")).get("table");
        for (JsonNode entry : table) {
            post(result + "/decide", "{\"tally\": " + entry.get("tally") + "}")
                    .body("probability.exact", equalTo(entry.get("probability").asText()));
        }
        assertThat(api.text("/api/v1" + result + "/table?format=csv").lines()).hasSize(table.size() + 1);
        post(result + "/decide", "{\"reports\": [10, -1, 10]}")
                .body("tally", equalTo(List.of(0, 1, 0, 2)), "majorityProbability.exact", equalTo("0"));
        post(result + "/decide", "{\"reports\": [10, 10, 7]}").statusCode(400).body("place", equalTo("reports[2]"));
        post("/evaluate", "{\"environment\": " + paper + ", \"rule\": {\"table\": " + table + "}}")
                .body("welfare.exact", equalTo("811659931/167000000"), "incentiveCompatible", equalTo(true));
    }

    @Test
    void aStoredResultLendsItsLevelsOrItsRuleToAnEvaluation() {
        String id = api.submit(paper);
        api.awaitComplete(id);
        String result = "/batches/" + id + "/results/0";
        String rule = "\"rule\": {\"majorities\": [{\"weights\": [2, 1], \"quota\": 4}]}";
        String stored = "\"rule\": {\"result\": " + api.text("/api/v1" + result) + "}";
        String other = "\"environment\": " + paper.replace("0.499", "0.49").replace("0.001", "0.01");

        post(result + "/evaluate", "{" + rule + "}")
                .body("levels.cardinal.exact", equalTo("811659931/167000000"))
                .body("power.banzhaf.exact", equalTo(List.of("1/2", "0")));
        post("/evaluate", "{\"environment\": " + paper + ", " + rule + "}").body("levels.cardinal", equalTo(null));
        post(result + "/evaluate", "{" + other + "}").body("mostProfitableLie.gain.exact", equalTo("7335/83333"));
        post("/evaluate", "{" + other + ", " + stored + "}").body("welfare.exact", equalTo("304225771/83333000"));
        post(result + "/evaluate", "{" + other + ", " + rule + "}").statusCode(400);
    }

    @Test
    void thePapersFirstExampleIsIncentiveCompatible() {
        post("/evaluate", """
                {"environment": {"values": [-2, -1, 1, 2], "types": [
                   {"count": 1, "weights": [3, 1, 1, 1]}, {"count": 1, "weights": [4, 2, 1, 1]}]},
                 "rule": {"table": [%s]}}
                """.formatted(Stream.of("-2,-2", "-1,-1", "-1,1", "-1,2", "1,1", "1,2", "2,2")
                        .map(reports -> "{\"reports\": [" + reports + "], \"probability\": 1}")
                        .collect(Collectors.joining(","))))
                .body("welfare.exact", equalTo("-37/48"), "incentiveCompatible", equalTo(true))
                .body("interim.exact.flatten()", everyItem(equalTo("1/2")));
    }

    @Test
    void aBodyOfSixtyMegabytesPassesThroughAndALargerOneIsRefused() {
        post("/submissions", " ".repeat(60_000_000) + paper).statusCode(202);

        // Of unknown length, so that only reading it finds it too large.
        api.request()
                .body(new ByteArrayInputStream((" ".repeat(65 << 20) + paper).getBytes(UTF_8)))
                .post("/api/v1/submissions")
                .then()
                .statusCode(413)
                .contentType("application/problem+json");
    }

    @Test
    void anUploadThatBreaksOffIsNotTakenForAShorterOne() throws IOException {
        String line = Api.json(paper) + "\n";
        try (Socket socket = new Socket(api.url().getHost(), api.url().getPort())) {
            socket.getOutputStream()
                    .write(("POST /api/v1/submissions?id=api-broken HTTP/1.1\r\nHost: localhost\r\n"
                                    + "Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n".formatted(line.length(), line))
                            .getBytes(UTF_8));
            api.awaitComplete(api.submit(paper));
        }
        api.awaitComplete(api.submit(paper));

        post("/submissions?id=api-broken", line + line).statusCode(202).body("size", equalTo(2));
    }

    @ParameterizedTest
    @CsvSource({
        "GET,/api/v1/nothing,404",
        "GET,/nothing.html,404",
        "GET,/q/nothing,404",
        "GET,/api/v1/batches/none,404",
        "GET,/api/v1/batches/%00/summary,404",
        "DELETE,/api/v1/submissions/none,404",
        "PUT,/api/v1/batches,405",
        "GET,/api/v1/submissions,405",
        "POST,/api/v1/submissions,400",
        "POST,/api/v1/evaluate,400"
    })
    void everyErrorIsAProblemDocument(String method, String path, int status) {
        api.request()
                .urlEncodingEnabled(false)
                .request(method, path)
                .then()
                .statusCode(status)
                .contentType("application/problem+json")
                .body("status", equalTo(status), "fix", notNullValue());
    }

    @Test
    void aPageOfAnotherOriginCanNeitherSubmitNorDelete() {
        for (String call : List.of("POST /submissions", "DELETE /submissions/any", "DELETE /batches/any")) {
            api.request()
                    .header("Origin", "http://other.example")
                    .request(call.split(" ")[0], "/api/v1" + call.split(" ")[1])
                    .then()
                    .statusCode(403);
        }
        api.request().get("/").then().header("Content-Security-Policy", containsString("default-src 'self';"));
    }

    private void sendOverKafka(String id, String document) {
        try (Feed feed = new Feed(stack)) {
            feed.kafka()
                    .sendNow(
                            new ProducerRecord<>("anonvote.submissions", id.getBytes(UTF_8), document.getBytes(UTF_8)));
        }
    }

    private ValidatableResponse get(String path) {
        return api.request().get("/api/v1" + path).then();
    }

    private ValidatableResponse post(String path, String body) {
        return api.request()
                .contentType("application/json")
                .body(body.getBytes(UTF_8))
                .post("/api/v1" + path)
                .then();
    }
}
