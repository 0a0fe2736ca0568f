package org.anonvote.system.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds summaries, pages and exports against the same questions answered by brute force. */
class QueryIT {
    /** One batch on each side of the size up to which quantiles are exact. */
    private static final Map<String, List<ObjectNode>> RESULTS = new HashMap<>();

    private static Api api;

    @BeforeAll
    static void store() {
        api = new Api(SharedStack.get().url());
        try (Feed feed = new Feed(SharedStack.get())) {
            for (Batch batch : List.of(feed.sweep("query-small", 12, 25), feed.sweep("query-large", 10, 1_100))) {
                RESULTS.put(batch.id(), Feed.results(batch));
                List<ObjectNode> shuffled = new ArrayList<>(RESULTS.get(batch.id()));
                Collections.shuffle(shuffled, new Random(1));
                feed.send(batch, shuffled);
            }
        }
        RESULTS.keySet().forEach(api::awaitComplete);
    }

    @AfterAll
    static void delete() {
        RESULTS.keySet().forEach(id -> api.request().delete("/api/v1/batches/" + id));
    }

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
                        .map(QueryIT::index)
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
            assertThat(members).extracting(QueryIT::index).contains(index(group.get("representative")));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            query-small | 70   | sort=index
            query-small | 70   | sort=-index&view=full
            query-small | 45   | sort=lossRecovered
            query-small | 45   | sort=-lossRecovered
            query-small | 70   | sort=-cardinal&status=bounded,failed,optimal
            query-small | 70   | sort=agents&gain=false
            query-small | 5    | sort=-parameters.b&status=failed
            query-small | 10   | sort=index&min.parameters.a=3&max.parameters.a=3
            query-small | 20   | sort=-ordinal&min.ordinal=2&max.ordinal=5&name=PLAIN
            query-small | 20   | sort=weighted&min.cardinalOverOrdinal=1.001&max.parameters.b=4
            query-large | 1000 | sort=-cardinalOverOrdinal&min.agents=3
            query-large | 1000 | sort=ordinal&min.cardinalOverOrdinal=1.001&min.agents=2
            query-large | 300  | sort=index&min.cardinalOverOrdinal=1.5
            """)
    void pagesGiveEachSelectedResultOnceAndInOrder(String id, int limit, String query) {
        List<Integer> paged = new ArrayList<>();
        String path = id + "/results?limit=" + limit + "&" + query + (query.contains("view") ? "" : "&view=brief");
        for (JsonNode page = get(path);
                ;
                page = get(path + "&after=" + page.get("next").asText())) {
            paged.addAll(indexes(page.get("results")));
            if (page.get("next").isNull()) {
                break;
            }
            assertThat(page.get("results")).hasSize(limit);
        }

        assertThat(paged).hasSizeGreaterThan(limit).isEqualTo(select(id, query));
    }

    @Test
    void aNameIsFoundInAnyLetterCaseOfAnyScript() {
        List<String> names = List.of("Île de Ré", "ΟΔΟΣ", "МОСКВА", "İzmir", "a.c (100%) [x]\\", "abc ile");
        try (Feed feed = new Feed(SharedStack.get())) {
            Batch batch = feed.sweep("query-names", 1, names.size());
            feed.send(
                    batch,
                    Feed.results(batch).stream()
                            .map(result -> result.put("name", names.get(index(result))))
                            .toList());
        }
        api.awaitComplete("query-names");

        Map.of("île", 0, "DE RE\u0301", 0, "οδος", 1, "москва", 2, "izmir", 3, "A.C", 4, "(100%) [X]\\", 4)
                .forEach((text, index) -> assertThat(
                                indexes(get("query-names/results?name=" + URLEncoder.encode(text, UTF_8))
                                        .get("results")))
                        .as(text)
                        .containsExactly(index));
    }

    @Test
    void anExportIsTheStoredDocumentsInIndexOrder() {
        assertThat(api.text("/api/v1/batches/query-large/results?format=jsonl")
                        .lines()
                        .toList())
                .isEqualTo(RESULTS.get("query-large").stream()
                        .map(JsonNode::toString)
                        .toList());
    }

    @Test
    void aFilteredCsvExportKeepsFormulasAsText() {
        List<String> lines = api.text("/api/v1/batches/query-small/results?format=csv&name=nigsberg")
                .lines()
                .toList();

        assertThat(lines.get(0)).startsWith("index,name,status,agents,a,b,ordinal");
        assertThat(lines.stream().skip(1).map(line -> line.substring(0, line.indexOf("\",") + 1)))
                .containsExactlyElementsOf(select("query-small", "sort=index&name=nigsberg").stream()
                        .map(index -> index + ",\"'=Königsberg " + index + "\"")
                        .toList());
    }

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

    @Test
    void aCursorServesOnlyItsOwnQuery() {
        String next = get("query-small/results?sort=ordinal").get("next").asText();

        assertThat(get("query-small/results?sort=weighted&after=" + next)
                        .get("status")
                        .asInt())
                .isEqualTo(400);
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

    private static List<Integer> select(String id, String query) {
        Stream<ObjectNode> results = RESULTS.get(id).stream();
        for (String parameter : query.split("&")) {
            String name = parameter.split("=")[0];
            String value = parameter.split("=")[1];
            results = switch (name.split("\\.")[0]) {
                case "status" ->
                    results.filter(result -> value.contains(result.get("status").asText()));
                case "gain" ->
                    results.filter(result ->
                            result.path("cardinalBeatsOrdinal").asText().equals(value));
                case "name" ->
                    results.filter(result -> result.get("name")
                            .asText()
                            .toLowerCase(Locale.ROOT)
                            .contains(value.toLowerCase(Locale.ROOT)));
                case "min" -> results.filter(result -> field(result, name.substring(4)) >= Double.parseDouble(value));
                case "max" -> results.filter(result -> field(result, name.substring(4)) <= Double.parseDouble(value));
                case "sort" -> results.sorted(order(value.replace("-", ""), value.startsWith("-") ? -1 : 1));
                default -> results;
            };
        }
        return results.map(QueryIT::index).toList();
    }

    /** NaN sorts last, whatever its sign. */
    private static Comparator<JsonNode> order(String name, int sign) {
        return Comparator.<JsonNode>comparingDouble(result -> sign * field(result, name))
                .thenComparingInt(result -> sign * index(result));
    }

    private static double field(JsonNode result, String name) {
        if (name.equals("cardinal") && result.get("status").asText().equals("bounded")) {
            return Double.NaN;
        }
        String group = Feed.LEVELS.contains(name) ? "/welfare/" : Feed.RATIOS.contains(name) ? "/ratios/" : "/";
        JsonNode node = result.at(group + name.replace('.', '/'));
        return node.isNumber() ? node.asDouble() : node.path("value").asDouble(Double.NaN);
    }

    private static int index(JsonNode result) {
        return result.get("index").asInt();
    }

    private static List<Integer> indexes(JsonNode results) {
        return results.valueStream().map(QueryIT::index).toList();
    }

    private static JsonNode get(String path) {
        return Api.json(api.text("/api/v1/batches/" + path));
    }
}
