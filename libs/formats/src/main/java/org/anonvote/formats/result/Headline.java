package org.anonvote.formats.result;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Words;
import org.anonvote.formats.words.Figures;
import org.anonvote.model.Interval;
import org.anonvote.model.Restriction;
import org.anonvote.model.Welfare;
import org.jspecify.annotations.Nullable;

/**
 * What lists, summaries, exports and the result table need of a result. Reading it stops before the bulk of the
 * document, and takes no arithmetic unless a level is only bracketed.
 *
 * @param reason why the job failed
 * @param agents 0 if the job failed and its environment is not known
 * @param figures those that the result has exactly
 * @param bestThreshold 0 if the job failed
 * @param votesNeeded empty unless 0 is a value, and in a stored row
 * @param intervals the levels that are only bracketed, and the ratios that use them; empty in a stored row, whose
 *     figures are their middles
 */
public record Headline(
        int index,
        @Nullable String name,
        Finding finding,
        @Nullable String reason,
        int agents,
        Map<String, Quantity> parameters,
        Map<Figure, Quantity> figures,
        @Nullable Quantity upperBound,
        int bestThreshold,
        List<Integer> votesNeeded,
        boolean overridesUnanimity,
        Set<Restriction> restrictions,
        List<String> warnings,
        Map<Figure, Interval> intervals) {

    /** A headline without intervals. */
    public Headline(
            int index,
            @Nullable String name,
            Finding finding,
            @Nullable String reason,
            int agents,
            Map<String, Quantity> parameters,
            Map<Figure, Quantity> figures,
            @Nullable Quantity upperBound,
            int bestThreshold,
            List<Integer> votesNeeded,
            boolean overridesUnanimity,
            Set<Restriction> restrictions,
            List<String> warnings) {
        this(
                index,
                name,
                finding,
                reason,
                agents,
                parameters,
                figures,
                upperBound,
                bestThreshold,
                votesNeeded,
                overridesUnanimity,
                restrictions,
                warnings,
                Map.of());
    }
    /** From a whole result. One that another program has reordered is read to its end. */
    public static Headline read(byte[] json) {
        Node front = JsonInput.parseFront(json, fields -> fields.find("timings").isPresent(), "environment");
        Headline headline = read(front);
        if (headline.finding != Finding.FAILED) {
            Figure.WELFARE.stream()
                    .filter(level -> level != Figure.FIRST_BEST && !headline.intervals.containsKey(level))
                    .forEach(level -> front.get("welfare").get(level.key()).get("exact"));
        }
        return headline;
    }

    /** From a result, or from what {@link #toRow} gave. */
    public static Headline read(Node node) {
        Finding finding = Finding.read(node);
        boolean failed = finding == Finding.FAILED;
        Map<String, Quantity> parameters = new LinkedHashMap<>();
        for (Node parameter : node.fields("parameters")) {
            parameters.put(
                    parameter.placing(() -> Node.requireName(parameter.key())),
                    parameter.kind() == Node.Kind.NULL ? new Quantity(null, null) : Quantity.read(parameter));
        }
        Map<Figure, Quantity> figures = new EnumMap<>(Figure.class);
        for (Figure figure : failed ? List.<Figure>of() : Figure.ALL) {
            node.get(figure.group()).find(figure.key()).ifPresent(given -> figures.put(figure, Quantity.read(given)));
        }
        return new Headline(
                node.get("index").integerFrom(0),
                node.find("name").map(Node::name).orElse(null),
                finding,
                failed ? Words.printable(node.get("reason").string()) : null,
                node.find("agents").map(agents -> agents.integerFrom(0)).orElse(0),
                parameters,
                figures,
                failed
                        ? null
                        : node.get("welfare")
                                .find("upperBound")
                                .map(Quantity::read)
                                .orElse(null),
                failed ? 0 : node.get("bestThreshold").integerFrom(1),
                node.items("votesNeeded", Node::integer),
                !failed && node.get("overridesUnanimity").bool(),
                node.find("environment")
                        .or(() -> node.find("restrictions"))
                        .map(EnvironmentJson::readRestrictions)
                        .orElse(Set.of()),
                node.items("warnings", Node::string),
                failed || !BracketsJson.isIn(node)
                        ? Map.of()
                        : intervals(BracketsJson.readWelfare(node), finding, figures.keySet()));
    }

    private static Map<Figure, Interval> intervals(Welfare welfare, Finding finding, Set<Figure> exact) {
        Map<Figure, Interval> intervals = new EnumMap<>(Figure.class);
        for (Figure figure : Figure.ALL) {
            if (!exact.contains(figure) && (finding.isOptimal() || !figure.needsOptimum())) {
                figure.within(welfare).ifPresent(interval -> intervals.put(figure, interval));
            }
        }
        return intervals;
    }

    /**
     * The double that stands for a figure in rows and summaries: of an interval, its middle. NaN if it is missing or
     * overflows, and for the cardinal welfare of a bounded result, which is only a bound.
     */
    public double figure(Figure figure) {
        Interval interval = intervals.get(figure);
        if (interval != null) {
            return Quantity.valueOf(Quantity.near(interval.middle()));
        }
        return figure == Figure.CARDINAL && !finding.isOptimal() ? Double.NaN : Quantity.valueOf(figures.get(figure));
    }

    /** A figure for reading, with no more digits than its interval gives. */
    public String decimal(Figure figure) {
        Interval interval = intervals.get(figure);
        return interval == null ? Figures.decimal(figure(figure)) : Figures.decimal(interval);
    }

    /** NaN if it is missing or overflows. */
    public double parameter(String parameter) {
        return Quantity.valueOf(parameters.get(parameter));
    }

    /** Its doubles under the names that its document uses, so that a client reads both alike. */
    public Json toRow(String batch) {
        boolean failed = finding == Finding.FAILED;
        return Json.object(out -> out.put("batch", batch)
                .put("index", index)
                .put("name", name)
                .put("status", finding.status().key())
                .put("reason", reason)
                .put("agents", agents == 0 ? null : agents)
                .object("parameters", all -> parameters.keySet().forEach(key -> all.put(key, value(parameter(key)))))
                .put("welfare", values(Figure.WELFARE))
                .put("bestThreshold", failed ? null : bestThreshold)
                .put("cardinalBeatsOrdinal", finding.isOptimal() ? finding == Finding.GAIN : null)
                .put("overridesUnanimity", failed ? null : overridesUnanimity)
                .put("ratios", values(Figure.RATIOS))
                .object("restrictions", asked -> EnvironmentJson.writeRestrictions(asked, restrictions)));
    }

    private Json values(List<Figure> some) {
        return Json.object(out -> some.forEach(figure -> out.put(figure.key(), value(figure(figure)))));
    }

    private static Json value(double value) {
        return Double.isNaN(value) ? Json.NULL : Json.object(out -> out.put("value", value));
    }
}
