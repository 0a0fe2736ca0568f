package org.anonvote.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.anonvote.formats.result.Status;
import org.anonvote.model.Ratio;

/** Sums up results as they are solved, by the same definitions as a pipeline. It keeps four doubles of each. */
public final class Summarizer {
    private static final int BEST = 10;

    private final List<String> by;
    private final Map<List<Double>, Summarizer> groups = new LinkedHashMap<>();
    private final Map<Ratio, DoubleStream.Builder> ratios = new EnumMap<>(Ratio.class);
    private final Map<Status, Long> counts = new EnumMap<>(Status.class);
    private final List<Line> best = new ArrayList<>();
    private long gains;
    private long overridesUnanimity;

    /** @param by {@code agents} or the names of sweep parameters, to group by */
    public Summarizer(List<String> by) {
        this.by = by;
    }

    public void add(Line line) {
        counts.merge(line.status(), 1L, Long::sum);
        overridesUnanimity += line.status() == Status.OPTIMAL && line.overridesUnanimity() ? 1 : 0;
        for (Ratio ratio : Ratio.values()) {
            if (Double.isFinite(line.ratio(ratio))) {
                ratios.computeIfAbsent(ratio, first -> DoubleStream.builder()).add(line.ratio(ratio));
            }
        }
        if (line.gains()) {
            gains++;
            best.add(line);
            best.sort(Comparator.comparingDouble(gain -> -gain.ratio(Ratio.CARDINAL_OVER_ORDINAL)));
            best.subList(Math.min(BEST, best.size()), best.size()).clear();
        }
        if (!by.isEmpty()) {
            List<Double> key = by.stream()
                    .map(name -> line.figures()
                            .getOrDefault("parameters." + name, line.figures().getOrDefault(name, Double.NaN)))
                    .toList();
            groups.computeIfAbsent(key, first -> new Summarizer(List.of())).add(line);
        }
    }

    /** Once, after the last result. */
    public Summary summary() {
        Map<Ratio, Summary.Spread> spreads = new EnumMap<>(Ratio.class);
        ratios.forEach((ratio, values) ->
                spreads.put(ratio, spread(values.build().sorted().toArray())));
        Map<String, Summary> summaries = new LinkedHashMap<>();
        groups.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(
                        (a, b) -> Arrays.compare(a.toArray(Double[]::new), b.toArray(Double[]::new))))
                .forEach(group -> summaries.put(
                        label(group.getKey(), summaries.keySet()),
                        group.getValue().summary()));
        return new Summary(
                counts.getOrDefault(Status.OPTIMAL, 0L),
                counts.getOrDefault(Status.BOUNDED, 0L),
                counts.getOrDefault(Status.FAILED, 0L),
                gains,
                overridesUnanimity,
                spreads,
                best,
                summaries);
    }

    /** With all digits, if the rounded ones are another group's. */
    private String label(List<Double> key, Set<String> taken) {
        Function<Function<Double, String>, String> label = format -> IntStream.range(0, by.size())
                .mapToObj(i -> by.get(i) + "=" + format.apply(key.get(i)))
                .collect(Collectors.joining(" "));
        String rounded = label.apply(Figures::decimal);
        return taken.contains(rounded) ? label.apply(String::valueOf) : rounded;
    }

    private static Summary.Spread spread(double[] sorted) {
        IntFunction<Double> percentile = p -> sorted[(int) ((sorted.length * (long) p + 99) / 100) - 1];
        return new Summary.Spread(
                Arrays.stream(sorted).average().orElseThrow(),
                sorted[0],
                percentile.apply(50),
                percentile.apply(95),
                percentile.apply(99),
                sorted[sorted.length - 1]);
    }
}
