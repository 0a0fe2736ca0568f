package org.anonvote.formats.summary;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.words.Differences;
import org.anonvote.formats.words.ErrorBars;
import org.anonvote.formats.words.Estimated;
import org.anonvote.formats.words.Figures;
import org.anonvote.model.Solution;

/**
 * Collects the draws of a bootstrap into the {@link ErrorBars} of its answer. Where a draw's figure is only proved to lie
 * in an interval, the lower end counts toward the error bar's lower end, and the upper toward its upper.
 */
public final class BootstrapDraws {
    private final Result answer;
    private final long seed;
    private final SortedMap<Integer, Integer> thresholds = new TreeMap<>();
    private final Map<Estimated, DrawnEnds> ends = new EnumMap<>(Estimated.class);
    private final Set<String> notes = new LinkedHashSet<>();
    private int draws;
    private int failed;
    private int sameRule;
    private int noticeableGains;

    private record DrawnEnds(Ranks lower, Ranks upper) {}

    public BootstrapDraws(Result answer, long seed) {
        this.answer = answer;
        this.seed = seed;
        for (Estimated figure : Estimated.values()) {
            ends.put(figure, new DrawnEnds(new Ranks.Exact(), new Ranks.Exact()));
        }
    }

    public void add(Result draw) {
        notes.addAll(draw.warnings());
        draw.solution().ifPresentOrElse(this::add, () -> failed++);
    }

    public ErrorBars errorBars() {
        Map<Estimated, ErrorBars.Spread> intervals = new EnumMap<>(Estimated.class);
        if (draws > 0) {
            ends.forEach((figure, drawn) -> intervals.put(
                    figure,
                    new ErrorBars.Spread(
                            drawn.lower().at(Ranks.of(25, draws)).low(),
                            drawn.upper().at(Ranks.of(975, draws)).high())));
        }
        List<String> own = new ArrayList<>(notes);
        own.removeAll(answer.warnings());
        if (failed > 0) {
            own.add(Figures.counted(failed, "draw", "draws") + " failed, and the intervals leave them out.");
        }
        return new ErrorBars(seed, draws, sameRule, noticeableGains, thresholds, intervals, own);
    }

    private void add(Solution draw) {
        draws++;
        thresholds.merge(draw.bestThreshold(), 1, Integer::sum);
        sameRule += answer.solution()
                        .filter(own -> own.bestMajority().equals(draw.bestMajority()))
                        .isPresent()
                ? 1
                : 0;
        noticeableGains += Differences.favoursMajority(draw.welfare()) ? 0 : 1;
        for (Estimated figure : List.copyOf(ends.keySet())) {
            DrawnEnds drawn = Objects.requireNonNull(ends.get(figure));
            // An interval over only the draws that have a figure would be biased, so such a figure gets none.
            figure.in(draw)
                    .filter(known -> Double.isFinite(
                            known.lower().doubleValue() + known.upper().doubleValue()))
                    .ifPresentOrElse(
                            known -> {
                                drawn.lower().add(known.lower().doubleValue());
                                drawn.upper().add(known.upper().doubleValue());
                            },
                            () -> ends.remove(figure));
        }
    }
}
