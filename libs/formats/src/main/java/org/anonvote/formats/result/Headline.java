package org.anonvote.formats.result;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Ratio;
import org.jspecify.annotations.Nullable;

/**
 * What lists, summaries and exports need of a result. Reading it takes no arithmetic, and stops before the bulk of
 * the document.
 *
 * @param reason why the job failed
 * @param agents 0 if the job failed and its environment is not known
 * @param welfare by the level's name in the document; empty if the job failed
 * @param ratios those that are known and are not 0/0
 * @param cardinalBeatsOrdinal null unless the result is optimal
 */
public record Headline(
        int index,
        @Nullable String name,
        Status status,
        @Nullable String reason,
        int agents,
        Map<String, Quantity> parameters,
        Map<String, Quantity> welfare,
        Map<Ratio, Quantity> ratios,
        @Nullable Integer bestThreshold,
        @Nullable Boolean cardinalBeatsOrdinal,
        @Nullable Boolean overridesUnanimity,
        double totalMillis) {
    /** The four welfare levels that every answer has, in rising order. */
    public static final List<String> LEVELS = List.of("ordinal", "cardinal", "weighted", "firstBest");

    public static Headline read(byte[] json) {
        return read(front(json));
    }

    /** The fields before the bulk. A document that another program has reordered is read to its end. */
    public static Node front(byte[] json) {
        return JsonInput.parseFront(json, front -> front.find("timings").isPresent(), "environment");
    }

    public static Headline read(Node node) {
        Status status = Status.read(node.get("status"));
        boolean failed = status == Status.FAILED;
        Map<Ratio, Quantity> ratios = new EnumMap<>(Ratio.class);
        if (!failed) {
            LEVELS.forEach(node.get("welfare")::get);
            Node given = node.get("ratios");
            for (Ratio ratio : Ratio.values()) {
                given.find(ratio.key()).ifPresent(quantity -> ratios.put(ratio, Quantity.read(quantity)));
            }
        }
        return new Headline(
                node.get("index").integerFrom(0),
                node.find("name").map(Node::name).orElse(null),
                status,
                failed ? Words.printable(node.get("reason").string()) : null,
                node.find("agents").map(agents -> agents.integerFrom(0)).orElse(0),
                quantities(node, "parameters"),
                failed ? Map.of() : quantities(node, "welfare"),
                Collections.unmodifiableMap(ratios),
                failed ? null : node.get("bestThreshold").integerFrom(1),
                status == Status.OPTIMAL ? node.get("cardinalBeatsOrdinal").bool() : null,
                failed ? null : node.get("overridesUnanimity").bool(),
                node.find("timings")
                        .map(timings -> timings.get("totalMillis").approximately())
                        .filter(Double::isFinite)
                        .orElse(0.0));
    }

    private static Map<String, Quantity> quantities(Node node, String field) {
        Map<String, Quantity> quantities = new LinkedHashMap<>();
        for (Node quantity : node.find(field).map(Node::fields).orElse(List.of())) {
            quantities.put(quantity.placing(() -> Node.requireName(quantity.key())), Quantity.read(quantity));
        }
        return Collections.unmodifiableMap(quantities);
    }
}
