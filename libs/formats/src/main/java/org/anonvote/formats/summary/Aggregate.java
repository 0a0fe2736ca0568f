package org.anonvote.formats.summary;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Finding;
import org.anonvote.formats.result.Headline;

/** The summary of some results. Aggregates add up: the sum is the same however the results were split or ordered. */
final class Aggregate {
    private static final int FORMAT = 1;
    private static final int BEST = 10;

    private final Grouping grouping;
    private final long[] outcomes = new long[Finding.values().length];
    private long overridesUnanimity;
    private final List<Statistic> key;
    private final Map<Figure, Statistic> welfare = new EnumMap<>(Figure.class);
    private final Map<Figure, Distribution> ratios = new EnumMap<>(Figure.class);
    private final Extreme.Leaders best;
    private final Extreme.Leaders first = Extreme.Leaders.lowest();

    private Aggregate(Grouping grouping, Precision precision) {
        this.grouping = grouping;
        key = grouping.bands().stream().map(along -> new Statistic()).toList();
        Figure.WELFARE.forEach(level -> welfare.put(level, new Statistic()));
        Figure.RATIOS.forEach(ratio -> ratios.put(ratio, new Distribution(precision)));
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
        welfare.forEach((level, statistic) -> addIfKnown(statistic, row.figure(level)));
        ratios.forEach((ratio, distribution) -> {
            if (!Double.isNaN(row.figure(ratio))) {
                distribution.add(new Extreme(row.figure(ratio), batch, row.index()));
            }
        });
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
        welfare.values().forEach(statistic -> statistic.add(in));
        ratios.values().forEach(distribution -> distribution.add(in));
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
        welfare.values().forEach(statistic -> statistic.pack(out));
        ratios.values().forEach(distribution -> distribution.pack(out));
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
        json.writeObjectFieldStart("welfare");
        for (Map.Entry<Figure, Statistic> level : welfare.entrySet()) {
            json.writeObjectFieldStart(level.getKey().key());
            level.getValue().writeFields(json);
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeObjectFieldStart("ratios");
        for (Map.Entry<Figure, Distribution> ratio : ratios.entrySet()) {
            json.writeObjectFieldStart(ratio.getKey().key());
            ratio.getValue().writeFields(json, brief);
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private static void addIfKnown(Statistic statistic, double x) {
        if (!Double.isNaN(x)) {
            statistic.add(x);
        }
    }
}
