package org.anonvote.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.Status;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Ratio;

/**
 * A result as one line of a list, in decimals.
 *
 * @param label its name, or its sweep parameters
 * @param figures its parameters as {@code parameters.NAME}, and its agents, welfare levels and ratios by their names
 * @param verdict which rule wins, or why there is no telling
 */
public record Line(
        int index,
        String label,
        Status status,
        boolean gains,
        boolean overridesUnanimity,
        Map<String, Double> figures,
        String verdict,
        List<String> warnings) {
    /** From a result, or from the API's row for one. */
    public static Line read(Node node) {
        Map<String, Double> figures = new LinkedHashMap<>();
        List<String> label = new ArrayList<>();
        node.find("agents").ifPresent(agents -> figures.put("agents", agents.approximately()));
        for (Node parameter : node.find("parameters").map(Node::fields).orElse(List.of())) {
            value(parameter).ifPresent(value -> figures.put("parameters." + parameter.key(), value));
            label.add(parameter.key() + "=" + Figures.decimal(value(parameter).orElse(null)));
        }
        for (String group : List.of("welfare", "ratios")) {
            for (Node figure : node.find(group).map(Node::fields).orElse(List.of())) {
                value(figure).ifPresent(value -> figures.put(figure.key(), value));
            }
        }
        if (label.isEmpty()) {
            node.find("name").ifPresent(name -> label.add(Words.excerpt(name.string())));
        }
        Status status = Status.read(node.get("status"));
        boolean gains = node.find("cardinalBeatsOrdinal").map(Node::bool).orElse(false);
        String verdict = switch (status) {
            case FAILED -> "failed: " + Words.printable(node.get("reason").string());
            case BOUNDED -> "not proved: out of time";
            case OPTIMAL ->
                gains ? "cardinal" : "threshold " + node.get("bestThreshold").integer();
        };
        return new Line(
                node.get("index").integer(),
                String.join(" ", label),
                status,
                gains,
                node.find("overridesUnanimity").map(Node::bool).orElse(false),
                figures,
                verdict,
                Json.warnings(node));
    }

    /** Negative infinity if the result lacks the ratio. */
    public double ratio(Ratio ratio) {
        return figures.getOrDefault(ratio.key(), Double.NEGATIVE_INFINITY);
    }

    private static Optional<Double> value(Node quantity) {
        return quantity.kind() == Node.Kind.OBJECT ? quantity.find("value").map(Node::approximately) : Optional.empty();
    }
}
