package org.anonvote.system.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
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

/** Two batches of seeded results on the shared stack, with a copy from which a test works out the right answers. */
final class StoredSweeps {
    /** One batch on each side of the size up to which quantiles are exact. */
    static final Map<String, List<ObjectNode>> RESULTS = new HashMap<>();

    private static Api api;

    private StoredSweeps() {}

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

    static void delete() {
        RESULTS.keySet().forEach(id -> api.request().delete("/api/v1/batches/" + id));
    }

    /** The indexes of the results that a query selects, in its order, worked out without the aggregator. */
    static List<Integer> select(String id, String query) {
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
        return results.map(StoredSweeps::index).toList();
    }

    /** NaN sorts last, whatever its sign. */
    private static Comparator<JsonNode> order(String name, int sign) {
        return Comparator.<JsonNode>comparingDouble(result -> sign * field(result, name))
                .thenComparingInt(result -> sign * index(result));
    }

    static double field(JsonNode result, String name) {
        if (name.equals("cardinal") && result.get("status").asText().equals("bounded")) {
            return Double.NaN;
        }
        String group = Feed.LEVELS.contains(name) ? "/welfare/" : Feed.RATIOS.contains(name) ? "/ratios/" : "/";
        JsonNode node = result.at(group + name.replace('.', '/'));
        return node.isNumber() ? node.asDouble() : node.path("value").asDouble(Double.NaN);
    }

    static int index(JsonNode result) {
        return result.get("index").asInt();
    }

    static List<Integer> indexes(JsonNode results) {
        return results.valueStream().map(StoredSweeps::index).toList();
    }

    static JsonNode get(String path) {
        return Api.json(api.text("/api/v1/batches/" + path));
    }
}
