package org.anonvote.system.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.anonvote.stack.Stack;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forms, compressed bodies, proxies and stray requests. */
class OrdinaryClientsIT {
    private static final String SUBMISSIONS = "/api/v1/submissions";

    private final Stack stack = SharedStack.get();
    private final Api api = new Api(stack.url());
    private final String paper;

    OrdinaryClientsIT() throws IOException {
        paper = Files.readString(Product.example("paper.json"));
    }

    @Test
    void aFormIsTheSameBatchAsItsFileWithItsFieldsInTheQuery() {
        String table = "count,-1,1\n" + "\n".repeat(300_000) + "3,0.25,0.75\n";

        api.request()
                .multiPart("id", "clients-form")
                .multiPart("upload", "committee.csv", table.getBytes(UTF_8))
                .multiPart("name", "three")
                .multiPart("timeLimit", "60")
                .post(SUBMISSIONS)
                .then()
                .statusCode(202)
                .body("id", equalTo("clients-form"));

        assertThat(api.awaitComplete("clients-form").get("name").asText()).isEqualTo("three");
        bare(table, SUBMISSIONS + "?id=clients-form&name=three&timeLimit=60").statusCode(202);
        bare(table, SUBMISSIONS + "?id=clients-form&name=three").statusCode(409);
    }

    @Test
    void everyRouteWithABodyTakesFormsAndGzip() throws IOException {
        bare(paper, SUBMISSIONS + "?id=clients-all").statusCode(202);
        api.awaitComplete("clients-all");
        Map<String, String> bodies = Map.of(
                SUBMISSIONS + "?id=clients-all",
                paper,
                "/api/v1/batches/clients-all/results/0/decide",
                "{\"reports\": [10, -1, 10]}",
                "/api/v1/evaluate",
                "{\"environment\": " + paper + ", \"rule\": {\"threshold\": 2}}");
        byte[] tooLarge = gzip(" ".repeat(65 << 20));

        for (Map.Entry<String, String> call : bodies.entrySet()) {
            String path = call.getKey();
            String body = call.getValue();
            String answer = bare(body, path).extract().asString();

            assertThat(answer).doesNotContain("\"status\"");
            form(body).post(path).then().body(equalTo(answer));
            encoded("gzip", gzip(body), path).body(equalTo(answer));
            form(body)
                    .multiPart("colour", "red")
                    .post(path)
                    .then()
                    .statusCode(400)
                    .body("place", equalTo("colour"));
            encoded("gzip", tooLarge, path).statusCode(413).body("detail", containsString("unpacked"));
            encoded("br", body.getBytes(UTF_8), path).statusCode(415).header("Accept-Encoding", "gzip");
        }
    }

    @ParameterizedTest
    @CsvSource({"X-Forwarded-Prefix,/vote/,/vote", "X-Forwarded-Prefix,//other.example,''", "X-Other,/vote,''"})
    void aLocationStaysBehindTheProxy(String header, String value, String prefix) {
        api.request()
                .header(header, value)
                .body(paper.getBytes(UTF_8))
                .post(SUBMISSIONS + "?id=clients-proxy")
                .then()
                .header("Location", prefix + "/api/v1/batches/clients-proxy");
    }

    @ParameterizedTest
    @CsvSource({
        "aggregator,/api/v1/batches/stray,/api/v1/batches/{id}",
        "ingest,/api/v1/submissions/stray,/api/v1/submissions/{id}",
        "worker-1,/stray,NOT_FOUND"
    })
    void strayRequestsAddNoLabelAndCrowdOutNoRoute(String service, String path, String label) throws Exception {
        HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        Api direct = new Api(stack.url(service));
        for (int i = 0; i < 110; i++) {
            for (String call : new String[] {"OPTIONS " + path + i, "GET //stray" + i, "STRAY" + i + " /"}) {
                HttpRequest request = HttpRequest.newBuilder(URI.create(direct.url() + call.split(" ")[1]))
                        .method(call.split(" ")[0], HttpRequest.BodyPublishers.noBody())
                        .build();
                http.send(request, HttpResponse.BodyHandlers.discarding());
            }
        }
        direct.request().delete(path).then().statusCode(404);

        await().atMost(Api.PATIENCE)
                .untilAsserted(() -> assertThat(direct.text("/q/metrics").lines())
                        .anyMatch(
                                line -> line.contains("method=\"DELETE\"") && line.contains("uri=\"" + label + "\"")));
        assertThat(direct.text("/q/metrics")).doesNotContainIgnoringCase("stray");
    }

    private RequestSpecification form(String file) {
        return api.request().multiPart("file", "file.json", file.getBytes(UTF_8));
    }

    private ValidatableResponse bare(String body, String path) {
        return api.request().body(body.getBytes(UTF_8)).post(path).then();
    }

    private ValidatableResponse encoded(String encoding, byte[] body, String path) {
        return api.request()
                .header("Content-Encoding", encoding)
                .body(body)
                .post(path)
                .then();
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        return packed.toByteArray();
    }
}
