package org.anonvote.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.matchesRegex;

import java.io.IOException;
import java.nio.file.Files;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;

/** An aggregator that asks for a token. */
class ReplicaIT extends ReplicaFixture {
    @Test
    void everyRouteNeedsTheTokenAndNoLogOrMetricShowsASecret() throws IOException {
        Api.json(second.text("/q/openapi?format=json"))
                .get("paths")
                .forEachEntry((path, operations) -> operations.forEachEntry((method, operation) -> second.request()
                        .request(method, path.replace("{id}", "private-id").replace("{index}", "0"))
                        .then()
                        .statusCode(401)
                        .contentType("application/problem+json")
                        .header("WWW-Authenticate", matchesRegex("Bearer.*"))));
        String id = withToken()
                .body(Files.readAllBytes(Product.example("paper.json")))
                .post("/api/v1/submissions")
                .then()
                .statusCode(202)
                .extract()
                .path("id");

        first.awaitComplete(id);
        assertThat(second.text("/q/metrics")).contains("anonvote_").doesNotContain("private-id", TOKEN);
        assertThat(Files.readString(replica.child("aggregator").log()))
                .isNotEmpty()
                .doesNotContain(TOKEN, shared.jdbcPassword());
    }
}
