package org.anonvote.formats.summary;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Finding;
import org.anonvote.formats.result.Headline;

/** The summary of some results. Aggregates add up: the sum is the same however the results were split or ordered. */
final class Aggregate {
    private static final int FORMAT = 2;
    private static final int BEST = 10;

    private final Grouping grouping;
    private final long[] outcomes = new long[Finding.values().length];
    private long overridesUnanimity;
    private final List<Statistic> key;
    private final Map<Figure, Distribution> figures = new EnumMap<>(Figure.class);
    private final SortedMap<Integer, Long> bestThresholds = new TreeMap<>();
    private final SortedMap<String, Long> restrictions = new TreeMap<>();
    private final Extreme.Leaders best;
    private final Extreme.Leaders first = Extreme.Leaders.lowest();

    private Aggregate(Grouping grouping, Precision precision) {
        this.grouping = grouping;
        key = grouping.bands().stream().map(along -> new Statistic()).toList();
        Figure.ALL.forEach(figure -> figures.put(figure, new Distribution(precision, Figure.RATIOS.contains(figure))));
        best = Extreme.Leaders.highest(key.isEmpty() ? BEST : 1);
    }

    /** An empty aggregate for one of the grouping's cells, whose quantiles will be exact. It cannot be stored. */
    static Aggregate exact(Grouping grouping) {
        return new Aggregate(grouping, Precision.EXACT);
    }

    /** An empty aggregate for one of the grouping's cells, whose size will stay bounded. */
    static Aggregate rollup(Grouping grouping) {
        return new Aggregate(grouping, grouping.bands().isEmpty() ? Precision.FINE : Precision.COARSE);
    }

    void add(String batch, Headline row) {
        outcomes[row.finding().code()]++;
        if (row.finding().isOptimal() && row.overridesUnanimity()) {
            overridesUnanimity++;
        }
        for (int axis = 0; axis < key.size(); axis++) {
            addIfKnown(key.get(axis), grouping.bands().get(axis).value(row));
        }
        figures.forEach((figure, distribution) -> {
            if (!Double.isNaN(row.figure(figure))) {
                distribution.add(new Extreme(row.figure(figure), batch, row.index()));
            }
        });
        if (row.finding() != Finding.FAILED) {
            bestThresholds.merge(row.bestThreshold(), 1L, Long::sum);
        }
        if (row.finding().isOptimal()) {
            row.restrictions().forEach(restriction -> restrictions.merge(restriction.key(), 1L, Long::sum));
        }
        if (row.finding() == Finding.GAIN) {
            best.add(Extreme.gain(batch, row));
        }
        first.add(new Extreme(0, batch, row.index()));
    }

    /** Adds a stored rollup of the same grouping. */
    Aggregate add(byte[] packed) {
        Packed.In in = new Packed.In(packed);
        if (in.count() != FORMAT) {
            throw new IllegalStateException("A rollup was written by a later release. Upgrade this aggregator.");
        }
        for (int outcome = 0; outcome < outcomes.length; outcome++) {
            outcomes[outcome] += in.count();
        }
        overridesUnanimity += in.count();
        key.forEach(statistic -> statistic.add(in));
        figures.values().forEach(distribution -> distribution.add(in));
        in.addCounts(bestThresholds, in::size);
        in.addCounts(restrictions, in::text);
        best.add(in);
        first.add(in);
        return this;
    }

    byte[] pack() {
        Packed.Out out = new Packed.Out();
        out.count(FORMAT);
        Arrays.stream(outcomes).forEach(out::count);
        out.count(overridesUnanimity);
        key.forEach(statistic -> statistic.pack(out));
        figures.values().forEach(distribution -> distribution.pack(out));
        out.counts(bestThresholds, threshold -> out.count(threshold));
        out.counts(restrictions, out::text);
        best.pack(out);
        first.pack(out);
        return out.toBytes();
    }

    List<Extreme> best() {
        return best.marks();
    }

    void writeGroup(JsonGenerator json, long cell, boolean brief) throws IOException {
        json.writeStartObject();
        json.writeObjectFieldStart("key");
        for (int axis = 0; axis < key.size(); axis++) {
            Grouping.Bands along = grouping.bands().get(axis);
            json.writeObjectFieldStart(along.name());
            Json.number(json, "min", key.get(axis).min());
            Json.number(json, "max", key.get(axis).max());
            int position = grouping.position(cell, along.name());
            json.writeNumberField("size", along.span(position));
            json.writeNumberField("position", position);
            json.writeEndObject();
        }
        json.writeEndObject();
        (best.marks().isEmpty() ? first : best).writeFirst(json, "representative");
        writeFields(json, brief);
        json.writeEndObject();
    }

    void writeFields(JsonGenerator json, boolean brief) throws IOException {
        long gains = outcomes[Finding.GAIN.code()];
        long optimal = gains + outcomes[Finding.NO_GAIN.code()];
        json.writeNumberField("finished", Arrays.stream(outcomes).sum());
        json.writeNumberField("optimal", optimal);
        json.writeNumberField("bounded", outcomes[Finding.BOUNDED.code()]);
        json.writeNumberField("failed", outcomes[Finding.FAILED.code()]);
        json.writeNumberField("gains", gains);
        Json.number(json, "gainShare", (double) gains / optimal);
        json.writeNumberField("overridesUnanimity", overridesUnanimity);
        json.writeObjectFieldStart("restrictions");
        for (Map.Entry<String, Long> restriction : restrictions.entrySet()) {
            json.writeNumberField(restriction.getKey(), restriction.getValue());
        }
        json.writeEndObject();
        writeFigures(json, "welfare", Figure.WELFARE, brief);
        writeFigures(json, "ratios", Figure.RATIOS, brief);
        if (!brief) {
            writeBestThresholds(json);
        }
    }

    private void writeFigures(JsonGenerator json, String field, List<Figure> some, boolean brief) throws IOException {
        json.writeObjectFieldStart(field);
        for (Figure figure : some) {
            json.writeObjectFieldStart(figure.key());
            Objects.requireNonNull(figures.get(figure)).writeFields(json, brief);
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private void writeBestThresholds(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("bestThresholds");
        for (Map.Entry<Integer, Long> threshold : bestThresholds.entrySet()) {
            json.writeStartObject();
            json.writeNumberField("threshold", threshold.getKey());
            json.writeNumberField("count", threshold.getValue());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void addIfKnown(Statistic statistic, double x) {
        if (!Double.isNaN(x)) {
            statistic.add(x);
        }
    }
}
