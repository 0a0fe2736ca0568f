package org.anonvote.system.harness;

import static io.restassured.RestAssured.given;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;

/** The few calls to a pipeline that most tests make. */
public record Api(URI url) {
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final ObjectMapper JSON = new ObjectMapper();

    public RequestSpecification request() {
        return given().baseUri(url.toString());
    }

    /** The id of the accepted batch. */
    public String submit(String document) {
        return request()
                .contentType("application/json")
                .body(document.getBytes(StandardCharsets.UTF_8))
                .post("/api/v1/submissions")
                .then()
                .log()
                .ifValidationFails()
                .statusCode(202)
                .extract()
                .path("id");
    }

    public JsonNode batch(String id) {
        return json(text("/api/v1/batches/" + id));
    }

    /** Waits through restarts and errors. */
    public JsonNode awaitComplete(String id) {
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .ignoreExceptions()
                .until(() -> batch(id), batch -> batch.path("state").asText().equals("complete"));
    }

    public List<JsonNode> results(String id) {
        return jsonLines(text("/api/v1/batches/" + id + "/results?format=jsonl"));
    }

    public String text(String path) {
        byte[] body = request().urlEncodingEnabled(false).get(path).asByteArray();
        return new String(body, StandardCharsets.UTF_8);
    }

    public static JsonNode json(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<JsonNode> jsonLines(String text) {
        return text.lines().map(Api::json).toList();
    }
}
