package org.anonvote.system.api;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;

/** A batch is deleted while it is being exported. */
class TornExportSoak {
    private final Api api = new Api(SharedStack.get().url());

    @Test
    void anExportThatBreaksOffCannotPassForAWholeOne() throws Exception {
        try (Feed feed = new Feed(SharedStack.get())) {
            Batch batch = feed.sweep("query-torn", 4, 25);
            String ballast = "x".repeat(300_000);
            feed.send(
                    batch,
                    Feed.results(batch).stream()
                            .map(result -> result.put("ballast", ballast))
                            .toList());
        }
        api.awaitComplete("query-torn");
        // Several at once, as a final chunk that races the cut loses now and then.
        List<InputStream> bodies = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            HttpRequest export = HttpRequest.newBuilder(
                            api.url().resolve("/api/v1/batches/query-torn/results?format=jsonl"))
                    .version(i < 6 ? HttpClient.Version.HTTP_1_1 : HttpClient.Version.HTTP_2)
                    .build();
            bodies.add(HttpClient.newHttpClient()
                    .send(export, HttpResponse.BodyHandlers.ofInputStream())
                    .body());
        }

        api.request().delete("/api/v1/batches/query-torn").then().statusCode(204);

        for (InputStream body : bodies) {
            try (body) {
                assertThatThrownBy(() -> body.transferTo(OutputStream.nullOutputStream()))
                        .isInstanceOf(IOException.class);
            }
        }
    }
}
