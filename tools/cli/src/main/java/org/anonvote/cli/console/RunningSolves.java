package org.anonvote.cli.console;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.words.Figures;
import org.anonvote.model.SolveProgress;

/** How far each running solve has come. The solving threads write here, and the thread that draws progress reads. */
public final class RunningSolves {
    /** A solve that is quicker than this gets no line of its own, which would only flicker. */
    private static final Duration QUIET = Duration.ofSeconds(2);

    private static final MathContext ROUNDED_UP = new MathContext(2, RoundingMode.UP);

    private final NavigableMap<Integer, LatestNews> byIndex = new ConcurrentSkipListMap<>();
    private final LongSupplier nanoTime;

    private record LatestNews(long startNanos, SolveProgress progress) {}

    public RunningSolves(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** Starts a job's clock, and gives the listener for its solve. */
    public Consumer<SolveProgress> start(int index) {
        long startNanos = nanoTime.getAsLong();
        return progress -> byIndex.put(index, new LatestNews(startNanos, progress));
    }

    public void end(int index) {
        byIndex.remove(index);
    }

    /**
     * The time, stage and gap of the earliest running solve, which is the one that the output waits for. Empty until
     * that solve has run for a while.
     */
    public Optional<String> awaited() {
        return Optional.ofNullable(byIndex.firstEntry())
                .map(Map.Entry::getValue)
                .flatMap(this::words);
    }

    private Optional<String> words(LatestNews news) {
        Duration taken = Duration.ofNanos(nanoTime.getAsLong() - news.startNanos());
        if (taken.compareTo(QUIET) < 0) {
            return Optional.empty();
        }
        return Optional.of(taken.toSeconds() + " s: "
                + news.progress().activity().words() + gap(news.progress().gap()));
    }

    private static String gap(double gap) {
        return Double.isFinite(gap)
                ? ", gap " + Figures.percent(Numerals.of(BigDecimal.valueOf(gap).round(ROUNDED_UP)))
                : "";
    }
}
