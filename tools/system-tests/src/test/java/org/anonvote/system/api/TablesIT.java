package org.anonvote.system.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.databind.JsonNode;
import io.restassured.response.ValidatableResponse;
import java.io.File;
import java.util.List;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables, workbooks and surveys over HTTP. */
class TablesIT {
    private final Api api = new Api(SharedStack.get().url());

    private static File table(String name) {
        return Product.CHECKOUT.resolve("testdata/tables").resolve(name).toFile();
    }

    private ValidatableResponse post(String route, File file) {
        return api.request().multiPart(file).post("/api/v1/" + route).then();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            commented-row.csv      |                | [2]    | owners | 1
            named-like-a-total.csv |                | [2, 5] | towns  | 0
            subtotal-row.csv       |                | [5]    | n1     | 2
            row-names.csv          |                | [5]    | north  | 0
            own-header.csv         |                | [7]    | left   | 0
            two-sheets.xlsx        | ?sheet=Council | [5]    | left   | 1
            """)
    void aTableGivesItsCommitteesAndNamesTheRowsLeftOut(
            String file, String query, String agents, String first, int leftOut) {
        String id = post("submissions" + (query == null ? "" : query), table(file))
                .statusCode(202)
                .extract()
                .path("id");
        api.awaitComplete(id);

        List<JsonNode> results = api.results(id);
        assertThat(results.stream().map(result -> result.get("agents")).toList())
                .hasToString(agents);
        assertThat(results.get(0).at("/environment/types/0/name").asText()).isEqualTo(first);
        assertThat(results.get(0).path("warnings")).hasSize(leftOut);
    }

    @Test
    void aSurveyIsNoSubmissionButCanBeTabulated() {
        post("submissions?sheet=Poll", table("two-sheets.xlsx"))
                .statusCode(400)
                .body("fix", containsString("anonvote tabulate"));

        post("tabulate?sheet=Poll&group=town&answer=rating&midpoint=3&seats=3&skip=2&skip=4", table("two-sheets.xlsx"))
                .statusCode(200)
                .body("environment.values", equalTo(List.of(-2, 2)))
                .body("environment.types.weights", equalTo(List.of(List.of(1, 1), List.of(0, 1))))
                .body("notes[0]", containsString("left out 2"));
    }
}
