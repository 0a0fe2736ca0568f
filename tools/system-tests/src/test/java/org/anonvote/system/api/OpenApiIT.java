package org.anonvote.system.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.anonvote.stack.Stack;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;

/** Holds real answers of every route against the openapi.yaml of the service that gives them. */
class OpenApiIT {
    /** Between them, the results of these environments have most of the optional fields. The last is too large. */
    private static final String ENVIRONMENTS = """
            [{"name": "restricted", "monotone": true, "harmNoType": true, "notes": ["A doubt."],
              "values": [-100, -1, 1, 10],
              "types": [{"count": 2, "weights": [499, 1, 1, 499]}, {"count": 1, "weights": [1, 499, 499, 1]}]},
             {"values": [-100, -1, 1, 10],
              "types": [{"count": 2, "weights": [499, 1, 1, 499]}, {"count": 1, "weights": [1, 499, 499, 1]}]},
             {"values": [-2, 0, 1], "types": [{"name": "all", "count": 3, "weights": [1, 1, 3], "respondents": 50}]},
             {"values": [-2, 0, 1], "types": [{"count": 3}], "questions": [
               {"name": "pool", "weight": 2, "types": [{"weights": [1, 1, 3], "respondents": 50}]},
               {"types": [{"weights": [3, 1, 1]}]}]}]
            """;

    private static final int NEUTRAL = 2;
    private static final int AGENDA = 3;

    private static final String SWEEP = """
            {"sweep": {"parameters": {"stake": [1, 2]},
              "environment": {"values": [-1, "stake"], "types": [{"count": 3, "weights": [1, 1]}]}}}
            """;

    private static final String SEARCH = """
            {"search": {"seed": 1, "agents": 3, "values": 4, "maximize": "cardinalOverOrdinal", "restarts": 1,
              "evaluations": 5}}
            """;

    private static final String OUT_OF_TIME = """
            {"timeLimit": 0.001, "environments": [{"values": [-100, -1, 1, 10], "types": [
              {"count": 20, "weights": [499, 1, 1, 499]}, {"count": 40, "weights": [1, 499, 499, 1]}]}]}
            """;

    private static final String SURVEY = "town,rating\nnorth,1\nnorth,5\nsouth,2\nsouth,4\nsouth,\n";

    private final Stack stack = SharedStack.get();
    private final Api api = new Api(stack.url());
    private final OpenApiContract contract;

    OpenApiIT() throws IOException {
        contract = new OpenApiContract("aggregator");
    }

    @Test
    void everySuccessThatTheFileDescribesIsAnsweredAsDescribed() throws IOException {
        String listed = submit(ENVIRONMENTS);
        String sweep = submit(SWEEP);
        String failed = batchWithAFailedJob();
        List<String> batches = List.of(listed, sweep, submit(SEARCH), submit(OUT_OF_TIME), failed);
        batches.forEach(api::awaitComplete);

        assertThat(batches.stream().flatMap(this::readBatch)).contains("optimal", "bounded", "failed");
        contract.call("listBatches", 200, with("limit", "4"));
        contract.call("summarizeAll", 200, api.request());
        contract.call("summarizeAll", 200, with("by", "agents").queryParam("view", "brief"));
        contract.call("summarizeBatch", 200, with("by", "stake"), sweep);
        readInOtherFormats(listed);
        useRules(listed);
        contract.call("decide", 409, sending("{}"), failed, 0);
        readTables();
        contract.call("cancel", 200, api.request(), sweep);
        batches.forEach(id -> contract.call("deleteBatch", 204, api.request(), id));

        assertThat(contract.uncheckedSuccesses())
                .as("answers that need a call in this test")
                .isEmpty();
    }

    @Test
    void everyOperationRefusesAsDescribed() {
        for (OpenApiContract.Operation operation : contract.operations()) {
            Object[] absent = Stream.of("{id}", "{index}")
                    .filter(operation.path()::contains)
                    .map(Map.of("{id}", "no-such-batch", "{index}", "0")::get)
                    .toArray();
            // A route that names no batch is given a parameter that it does not know.
            String refusal = absent.length > 0
                    ? contract.call(operation.id(), 404, api.request(), absent).asString()
                    : contract.call(operation.id(), 400, with("unknown", "1")).asString();

            assertThat(refusal).doesNotContain("nothing at this path");
        }
    }

    @Test
    void ingestAnswersAsItsOwnFileDescribes() throws IOException {
        OpenApiContract own = new OpenApiContract("ingest");
        Api ingest = new Api(stack.url("ingest"));

        String id = own.call("submit", 202, ingest.request().body(SWEEP)).path("id");
        own.call("submit", 400, ingest.request().body("{}"));
        own.call("submit", 409, ingest.request().queryParam("id", id).body(SEARCH));
        api.awaitComplete(id);
        own.call("cancel", 202, ingest.request(), id);
        own.call("cancel", 404, ingest.request(), "no-such-batch");

        assertThat(own.uncheckedSuccesses()).isEmpty();
        assertThat(own.version()).isEqualTo(contract.version());
    }

    @Test
    void theServedDocumentHasTheFilesOperationsAndTheProductsVersion() {
        JsonNode served = Api.json(api.text("/q/openapi?format=json"));

        assertThat(OpenApiContract.operationsOf(served))
                .usingRecursiveFieldByFieldElementComparatorOnFields("id", "method", "path")
                .containsExactlyInAnyOrderElementsOf(contract.operations());
        assertThat(served.at("/info/version").asText()).isEqualTo(System.getProperty("anonvote.version"));
    }

    @Test
    void anAnswerThatDiffersFromTheFileIsNoticed() {
        String json = "application/json";

        assertThat(contract.breaches("getResult", 200, json, "{\"index\": 0, \"status\": \"failed\"}"))
                .isEmpty();
        assertThat(contract.breaches("getResult", 200, json, "{\"index\": 0, \"status\": \"failed\", \"extra\": 1}"))
                .singleElement()
                .asString()
                .contains("extra");
        assertThat(contract.breaches("summarizeAll", 200, json, "{\"best\": [{\"index\": 0, \"status\": \"odd\"}]}"))
                .anyMatch(breach -> breach.contains("status"));
        assertThat(contract.breaches("getResult", 201, json, "{}")).containsExactly("the status 201 is not described");
        assertThat(contract.breaches("getResult", 200, "text/html", "<p>"))
                .containsExactly("the media type \"text/html\" is not described");
        assertThat(contract.uncheckedSuccesses()).contains("getResult 200 application/x-tex", "deleteBatch 204 ");
    }

    /** Ingest refuses a job that would fail, so this one goes straight to Kafka, with a field that no worker knows. */
    private String batchWithAFailedJob() {
        try (Feed feed = new Feed(stack)) {
            Batch batch = feed.sweep("described-failure", 1, 1);
            byte[] job = "{\"index\": 0, \"fromALaterRelease\": true}".getBytes(StandardCharsets.UTF_8);
            feed.kafka().sendNow(new Envelope(batch.id(), batch.claim(), job).toRecord(Topic.SMALL_JOBS, 0));
            return batch.id();
        }
    }

    private String submit(String document) {
        return contract.call("submit", 202, sending(document)).path("id");
    }

    /** Reads a batch and each of its results, and gives their statuses. */
    private Stream<String> readBatch(String id) {
        int size = contract.call("getBatch", 200, api.request(), id).path("size");
        contract.call("summarizeBatch", 200, api.request(), id);
        contract.call("listResults", 200, api.request(), id);
        String brief =
                contract.call("listResults", 200, with("view", "brief"), id).asString();
        // The file describes a brief row as a result, so it may have no field that a result's schema lacks.
        for (JsonNode row : Api.json(brief).get("results")) {
            assertThat(contract.breaches("getResult", 200, "application/json", row.toString()))
                    .isEmpty();
        }
        Stream.Builder<String> statuses = Stream.builder();
        for (int index = 0; index < size; index++) {
            String status =
                    contract.call("getResult", 200, api.request(), id, index).path("status");
            contract.call("getVerdict", status.equals("failed") ? 409 : 200, api.request(), id, index);
            statuses.add(status);
        }
        return statuses.build();
    }

    private void readInOtherFormats(String id) {
        for (String format : List.of("jsonl", "csv", "latex")) {
            contract.call("listResults", 200, with("format", format), id);
        }
        contract.call("getResult", 200, with("format", "latex"), id, 0);
        for (String format : List.of("lp", "smt2", "decimal")) {
            contract.call("getProgram", 200, with("format", format), id, 0);
        }
        for (String format : List.of("json", "csv")) {
            contract.call("getTable", 200, with("format", format), id, 0);
        }
    }

    private void useRules(String id) throws IOException {
        contract.call("decide", 200, sending("{\"reports\": [-100, 1, 10]}"), id, 0);
        contract.call("decide", 200, sending("{\"tally\": [1, 1, 1]}"), id, NEUTRAL);
        contract.call("decide", 400, sending("{}"), id, 0);

        String misjudged = "{\"environment\": " + Files.readString(Product.example("misjudged.json")) + "}";
        contract.call("evaluateBesideResult", 200, sending(misjudged), id, 0);
        contract.call("evaluateBesideResult", 200, sending("{\"rule\": {\"share\": 0.5, \"quorum\": 2}}"), id, NEUTRAL);
        String rewardsLies = "{\"rule\": {\"table\": [{\"tally\": [3, 0, 0], \"probability\": 1}]}}";
        contract.call("evaluateBesideResult", 200, sending(rewardsLies), id, AGENDA);
        contract.call("evaluateBesideResult", 400, sending("{}"), id, 0);
        for (String example : List.of("council.json", "evaluate.json", "board.json")) {
            contract.call("evaluate", 200, sending(Files.readString(Product.example(example))));
        }
    }

    private void readTables() {
        Map<String, String> plan = Map.of("group", "town", "answer", "rating", "midpoint", "3", "seats", "2");
        contract.call("tabulate", 200, sending(SURVEY).queryParams(plan));
        contract.call("inspect", 200, sending(SURVEY));
        contract.call(
                "inspect",
                200,
                api.request()
                        .multiPart(Product.CHECKOUT
                                .resolve("testdata/tables/two-sheets.xlsx")
                                .toFile()));
        contract.call("readPaste", 200, sending("type\tcount\t-1\t1\nall\t3\t2\t5\n"));
        contract.call("readPaste", 200, sending("1\t2\n3\t4\n"));
    }

    private RequestSpecification with(String parameter, String value) {
        return api.request().queryParam(parameter, value);
    }

    /** The services tell a body's format from its content, so one media type serves for all. */
    private RequestSpecification sending(String body) {
        return api.request().contentType("application/octet-stream").body(body.getBytes(UTF_8));
    }
}
