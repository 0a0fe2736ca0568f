package org.anonvote.system.api;

import static org.anonvote.system.api.StoredSweeps.RESULTS;
import static org.anonvote.system.api.StoredSweeps.field;
import static org.anonvote.system.api.StoredSweeps.get;
import static org.anonvote.system.api.StoredSweeps.index;
import static org.anonvote.system.api.StoredSweeps.indexes;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Summaries of the {@link StoredSweeps}, whole and by group. {@link QueryIT} runs these tests. */
abstract class SummaryQueries {
    @ParameterizedTest
    @CsvSource({"query-small,0", "query-large,0.002"})
    void aSummaryMatchesItsResults(String id, double tolerance) {
        JsonNode summary = get(id + "/summary");

        assertSummarizes(summary, RESULTS.get(id), tolerance);
        assertThat(indexes(summary.get("best")))
                .isEqualTo(RESULTS.get(id).stream()
                        .filter(result -> result.path("cardinalBeatsOrdinal").asBoolean())
                        .sorted(Comparator.comparing(result -> -field(result, "cardinalOverOrdinal")))
                        .limit(10)
                        .map(StoredSweeps::index)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            query-small | agents | 4    | 0
            query-small | b,a    | 300  | 0
            query-large | agents | 4    | 0.016
            query-large | a      | 10   | 0.016
            query-large | b      | 367  | 0.016
            """)
    void eachGroupSummarizesTheResultsWithinItsKey(String id, String by, int count, double tolerance) {
        JsonNode groups = get(id + "/summary?by=" + by).get("groups");
        List<String> names = List.of(by.split(","));

        assertThat(groups).hasSize(count);
        assertThat(groups.valueStream()
                        .map(group -> group.at("/key/" + names.get(0) + "/min").asDouble())
                        .toList())
                .isSorted();
        assertThat(groups.valueStream()
                        .mapToInt(group -> group.get("finished").asInt())
                        .sum())
                .isEqualTo(RESULTS.get(id).size());
        for (int g = 0; g < count; g += 1 + count / 8) {
            JsonNode group = groups.get(g);
            List<ObjectNode> members = RESULTS.get(id).stream()
                    .filter(result -> names.stream().allMatch(name -> {
                        double x = field(result, name.equals("agents") ? name : "parameters." + name);
                        JsonNode key = group.get("key").get(name);
                        return x >= key.get("min").asDouble()
                                && x <= key.get("max").asDouble();
                    }))
                    .toList();
            assertSummarizes(group, members, tolerance);
            assertThat(members).extracting(StoredSweeps::index).contains(index(group.get("representative")));
        }
    }

    private static void assertSummarizes(JsonNode summary, List<ObjectNode> results, double tolerance) {
        for (String status : List.of("optimal", "bounded", "failed")) {
            assertThat(summary.get(status).asLong())
                    .isEqualTo(results.stream()
                            .filter(result -> result.get("status").asText().equals(status))
                            .count());
        }
        assertThat(summary.get("gains").asLong())
                .isEqualTo(results.stream()
                        .filter(result -> result.path("cardinalBeatsOrdinal").asBoolean())
                        .count());
        for (String name :
                Stream.concat(Feed.LEVELS.stream(), Feed.RATIOS.stream()).toList()) {
            JsonNode figure = summary.get(Feed.LEVELS.contains(name) ? "welfare" : "ratios")
                    .get(name);
            double[] values = results.stream()
                    .mapToDouble(result -> field(result, name))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            assertThat(figure.get("count").asInt()).as(name).isEqualTo(values.length);
            if (values.length > 0) {
                assertDescribes(figure, values, tolerance);
            }
        }
    }

    private static void assertDescribes(JsonNode figure, double[] sorted, double tolerance) {
        BigDecimal sum = Arrays.stream(sorted).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
        assertThat(figure.get("mean").asDouble())
                .isEqualTo(sum.divide(BigDecimal.valueOf(sorted.length), new MathContext(200))
                        .doubleValue());
        assertThat(figure.get("min").asDouble()).isEqualTo(sorted[0]);
        assertThat(figure.get("max").asDouble()).isEqualTo(sorted[sorted.length - 1]);
        figure.path("quantiles").forEachEntry((name, quantile) -> {
            double exact = sorted[(int) Math.ceil(sorted.length * Integer.parseInt(name.substring(1)) / 100.0) - 1];
            assertThat(Math.abs(quantile.asDouble() - exact))
                    .isLessThanOrEqualTo(figure.get("quantileError").asDouble())
                    .isLessThanOrEqualTo(tolerance * Math.min(exact, Math.abs(exact - 1)));
        });
        for (JsonNode bin : figure.path("histogram")) {
            double from = bin.get("from").asDouble();
            double to = bin.get("to").asDouble();
            assertThat(bin.get("count").asLong())
                    .isEqualTo(Arrays.stream(sorted)
                            .filter(x -> x == 0 || x == 1 ? x == from && x == to : from <= x && x < to)
                            .count());
        }
    }
}
