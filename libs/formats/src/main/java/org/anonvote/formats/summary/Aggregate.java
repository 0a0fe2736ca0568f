package org.anonvote.formats.summary;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonFields;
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

    Json asGroup(long cell, boolean brief) {
        return Json.object(out -> {
            out.object("key", all -> {
                for (int axis = 0; axis < key.size(); axis++) {
                    all.put(grouping.bands().get(axis).name(), key(axis, cell));
                }
            });
            out.put("representative", (best.marks().isEmpty() ? first : best).firstPlace());
            writeFields(out, brief);
        });
    }

    private Json key(int axis, long cell) {
        Grouping.Bands along = grouping.bands().get(axis);
        int position = grouping.position(cell, along.name());
        return Json.object(out -> out.put("min", key.get(axis).min())
                .put("max", key.get(axis).max())
                .put("size", along.span(position))
                .put("position", position));
    }

    void writeFields(JsonFields out, boolean brief) {
        long gains = outcomes[Finding.GAIN.code()];
        long optimal = gains + outcomes[Finding.NO_GAIN.code()];
        out.put("finished", Arrays.stream(outcomes).sum())
                .put("optimal", optimal)
                .put("bounded", outcomes[Finding.BOUNDED.code()])
                .put("failed", outcomes[Finding.FAILED.code()])
                .put("gains", gains)
                .put("gainShare", (double) gains / optimal)
                .put("overridesUnanimity", overridesUnanimity)
                .object("restrictions", counts -> restrictions.forEach(counts::put))
                .put("welfare", distributions(Figure.WELFARE, brief))
                .put("ratios", distributions(Figure.RATIOS, brief));
        if (!brief) {
            out.put("bestThresholds", Json.list(bestThresholds.entrySet(), Aggregate::bestThreshold));
        }
    }

    private Json distributions(List<Figure> some, boolean brief) {
        return Json.object(out -> some.forEach(figure -> out.object(
                figure.key(), own -> Objects.requireNonNull(figures.get(figure)).writeFields(own, brief))));
    }

    private static Json bestThreshold(Map.Entry<Integer, Long> counted) {
        return Json.object(out -> out.put("threshold", counted.getKey()).put("count", counted.getValue()));
    }

    private static void addIfKnown(Statistic statistic, double x) {
        if (!Double.isNaN(x)) {
            statistic.add(x);
        }
    }
}
