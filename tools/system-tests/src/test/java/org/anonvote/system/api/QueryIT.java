package org.anonvote.system.api;

import static org.hamcrest.Matchers.equalTo;

import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds summaries, pages and exports against the same questions answered by brute force, over one fixture. */
class QueryIT {
    private final Api api = new Api(SharedStack.get().url());

    @BeforeAll
    static void store() {
        StoredSweeps.store();
    }

    @AfterAll
    static void delete() {
        StoredSweeps.delete();
    }

    @Nested
    class Summaries extends SummaryQueries {}

    @Nested
    class Pages extends PageQueries {}

    @Nested
    class Exports extends ExportQueries {}

    @ParameterizedTest
    @ValueSource(
            strings = {
                "results?limit=0",
                "results?limit=1001",
                "results?sort=gain",
                "results?status=good",
                "results?gain=1",
                "results?min.ordinal=1e999999999",
                "results?min.parameters.c=1",
                "results?after=00",
                "results?srot=index",
                "results?format=xml",
                "results?sort=agents&format=csv",
                "results?limit=1&limit=2",
                "summary?by=c",
                "summary?by=a,a",
                "summary?by=agents,a",
                "summary?view=%00"
            })
    void aWrongQueryIsRefusedAtItsPlace(String query) {
        api.request()
                .urlEncodingEnabled(false)
                .get("/api/v1/batches/query-small/" + query)
                .then()
                .statusCode(400)
                .contentType("application/problem+json")
                .body("place", equalTo(query.substring(query.indexOf('?') + 1, query.indexOf('='))));
    }
}
