package org.anonvote.system.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference answers, which another exact solver gave, come back through the pipeline. */
class ReferenceIT {
    @Test
    void bodiesThatAreTooLargeForTheLpAreStoredSummedUpAndVerified() {
        Api api = new Api(SharedStack.get().url());
        String id = api.submit("""
        {"gap": 1e-9, "environments": [
          {"values": [-5, -1, 1, 5], "types": [{"count": 400, "weights": [10, 20, 30, 40]}, {"count": 320, "weights": [45, 25, 20, 10]}]},
          {"values": [-7919, -5, -1, 3, 11, 104729], "types": [{"count": 900, "weights": [1, 2, 3, 3, 2, 1]}, {"count": 900, "weights": [90, 2, 3, 3, 2, 1]}]}]}""");
        api.awaitComplete(id);
        String export = api.text("/api/v1/batches/" + id + "/results?format=jsonl");
        List<JsonNode> results = Api.jsonLines(export);

        assertThat(results).extracting(result -> result.get("stopped").asText()).containsExactly("gap", "gap");
        assertThat(results.get(1).at("/welfare/firstBest").isNull()).isTrue();
        assertThat(results.get(1).at("/brackets/firstBest").isObject()).isTrue();
        assertThat(Api.json(api.text("/api/v1/batches/" + id + "/summary"))
                        .at("/welfare/firstBest/count")
                        .asInt())
                .isEqualTo(2);
        assertThat(api.text("/api/v1/batches/" + id + "/results?format=csv").lines())
                .hasSize(3);
        assertThat(Command.anonvote("verify", "-").input(export).run().output())
                .contains("not proved optimal")
                .doesNotContain("welfare.");
    }

    @Test
    void aChamberIsStoredByTheMiddleOfItsBracketAndVerified() throws IOException {
        JsonNode chamber = Api.jsonLines(Files.readString(Product.CHECKOUT.resolve("testdata/chambers.jsonl")))
                .get(3)
                .get("environment");
        Api api = new Api(SharedStack.get().url());
        String id = api.submit("{\"gap\": 1, \"bracketLevels\": true, \"environments\": [" + chamber + "]}");
        api.awaitComplete(id);
        String batch = "/api/v1/batches/" + id;
        String export = api.text(batch + "/results?format=jsonl");
        JsonNode result = Api.jsonLines(export).get(0);
        double lower = result.at("/brackets/weighted/lower/value").asDouble();
        double upper = result.at("/brackets/weighted/upper/value").asDouble();
        JsonNode summary = Api.json(api.text(batch + "/summary"));

        assertThat(result.at("/welfare/weighted").isNull()).isTrue();
        assertThat(summary.at("/welfare/weighted/mean").asDouble()).isStrictlyBetween(lower, upper);
        assertThat(summary.at("/ratios/ordinalOverWeighted/count").asInt()).isOne();
        assertThat(Api.json(api.text(batch + "/results?min.weighted=" + lower)).get("results"))
                .hasSize(1);
        assertThat(api.text(batch + "/results?format=csv")).contains("," + lower + "," + upper + ",");
        assertThat(Command.anonvote("verify", "-").input(export).run().status()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"neutral, 56", "restricted, 47", "agendas, 49"})
    void everyCaseMatchesExactlyAndItsExportIsVerified(String file, int size) throws IOException {
        List<JsonNode> cases = Api.jsonLines(Files.readString(Product.CHECKOUT.resolve("testdata/" + file + ".jsonl")));
        Api api = new Api(SharedStack.get().url());
        String id = api.submit(
                cases.stream().map(one -> one.get("environment").toString()).collect(Collectors.joining("\n")));
        api.awaitComplete(id);
        String export = api.text("/api/v1/batches/" + id + "/results?format=jsonl");

        assertThat(Api.jsonLines(export))
                .hasSize(size)
                .zipSatisfy(
                        cases,
                        (result, reference) -> reference
                                .get("expected")
                                .forEachEntry((field, expected) -> assertThat(
                                                expected.isTextual()
                                                        ? result.at("/welfare/" + field + "/exact")
                                                        : result.get(field))
                                        .as("%s of %s", field, result.get("name"))
                                        .isEqualTo(expected)));
        assertThat(Command.anonvote("verify", "-").input(export).run().output())
                .contains("all " + size + " results are proved optimal");
        JsonNode summary = Api.json(api.text("/api/v1/batches/" + id + "/summary"));
        assertThat(summary.at("/ratios/cardinalOverOrdinal/count").asLong())
                .isEqualTo(cases.stream()
                        .filter(one -> !one.at("/expected/ordinal").asText().equals("0"))
                        .count());
        for (String restriction : List.of("respectUnanimity", "harmNoType", "monotone")) {
            assertThat(summary.at("/restrictions/" + restriction).asLong())
                    .isEqualTo(cases.stream()
                            .filter(one -> one.at("/environment/" + restriction).asBoolean())
                            .count());
        }
    }
}
