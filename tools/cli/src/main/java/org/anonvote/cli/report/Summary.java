package org.anonvote.cli.report;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Ratio;
import org.jspecify.annotations.Nullable;

/**
 * A batch in a few figures, whether a pipeline summed it up or this process did.
 *
 * @param ratios those that some result has
 * @param best the gains with the highest {@code cardinalOverOrdinal}
 * @param groups by their labels, if the summary is grouped
 */
public record Summary(
        long optimal,
        long bounded,
        long failed,
        long gains,
        long overridesUnanimity,
        Map<Ratio, Spread> ratios,
        List<Line> best,
        Map<String, Summary> groups) {
    /** The distribution of one ratio. A brief group has no quantiles. */
    public record Spread(
            @Nullable Double mean,
            @Nullable Double min,
            @Nullable Double median,
            @Nullable Double p95,
            @Nullable Double p99,
            @Nullable Double max) {}

    public long finished() {
        return optimal + bounded + failed;
    }

    /** From the API's summary. */
    public static Summary read(Node node) {
        Map<Ratio, Spread> ratios = new EnumMap<>(Ratio.class);
        for (Ratio ratio : Ratio.values()) {
            node.get("ratios")
                    .find(ratio.key())
                    .filter(spread -> spread.get("count").longInteger() > 0)
                    .ifPresent(spread -> ratios.put(ratio, spread(spread)));
        }
        Map<String, Summary> groups = new LinkedHashMap<>();
        for (Node group : node.find("groups").map(Node::items).orElse(List.of())) {
            groups.put(
                    group.get("key").fields().stream().map(Summary::label).collect(Collectors.joining(" ")),
                    read(group));
        }
        return new Summary(
                node.get("optimal").longInteger(),
                node.get("bounded").longInteger(),
                node.get("failed").longInteger(),
                node.get("gains").longInteger(),
                node.get("overridesUnanimity").longInteger(),
                ratios,
                node.find("best").map(best -> best.items(Line::read)).orElse(List.of()),
                groups);
    }

    private static Spread spread(Node node) {
        Node quantiles = node.find("quantiles").orElse(node);
        return new Spread(
                number(node, "mean"),
                number(node, "min"),
                number(quantiles, "p50"),
                number(quantiles, "p95"),
                number(quantiles, "p99"),
                number(node, "max"));
    }

    private static String label(Node key) {
        String min = Figures.decimal(number(key, "min"));
        String max = Figures.decimal(number(key, "max"));
        return Words.printable(key.key()) + "=" + (min.equals(max) ? min : min + ".." + max);
    }

    private static @Nullable Double number(Node node, String field) {
        return node.find(field).map(Node::approximately).orElse(null);
    }
}
