package org.anonvote.cli.console;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.anonvote.formats.text.Words;

/** How far a batch is, on standard error: a bar on a terminal, and elsewhere a line now and then. */
public final class Progress implements AutoCloseable {
    private static final int WIDTH = 24;
    private static final Duration REDRAW = Duration.ofMillis(100);
    private static final Duration BETWEEN_LINES = Duration.ofSeconds(5);

    private final Console console;
    private final long size;
    private final LongSupplier nanoTime;
    private final long start;
    private long shownAt;
    private long finishedAtStart = -1;

    public Progress(Console console, long size) {
        this(console, size, System::nanoTime);
    }

    Progress(Console console, long size, LongSupplier nanoTime) {
        this.console = console;
        this.size = size;
        this.nanoTime = nanoTime;
        start = nanoTime.getAsLong();
        shownAt = start;
        if (console.wantsJsonMessages()) {
            noteAsJson(0);
        }
    }

    public void show(long finished) {
        show(finished, Optional::empty);
    }

    /** @param longSolve words for a solve that holds the batch up, which a terminal shows in place of the bar */
    public void show(long finished, Supplier<Optional<String>> longSolve) {
        finishedAtStart = finishedAtStart < 0 ? finished : finishedAtStart;
        long now = nanoTime.getAsLong();
        if (now - shownAt < (console.isTerminal() || console.wantsJsonMessages() ? REDRAW : BETWEEN_LINES).toNanos()) {
            return;
        }
        shownAt = now;
        if (console.wantsJsonMessages()) {
            noteAsJson(finished);
            return;
        }
        double seconds = (now - start) / 1e9;
        double rate = (finished - finishedAtStart) / seconds;
        int filled = (int) (WIDTH * Math.min(finished, size) / Math.max(1, size));
        String line = "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + Words.count(finished) + " of "
                + Words.count(size) + ", "
                + (rate == 0
                        ? time(seconds) + " so far"
                        : speed(rate) + ", " + time((size - finished) / rate) + " left");
        if (console.isTerminal()) {
            String done = size == 1 ? "" : Words.count(finished) + " of " + Words.count(size) + " done; next, ";
            console.status(longSolve.get().map(words -> done + words).orElse(line));
        } else {
            console.note(line);
        }
    }

    private void noteAsJson(long finished) {
        console.note("{\"finished\":" + finished + ",\"size\":" + size + "}");
    }

    private static String speed(double rate) {
        return rate < 1
                ? "one every " + time(1 / rate)
                : String.format(Locale.ROOT, rate < 10 ? "%.1f" : "%,.0f", rate) + " a second";
    }

    @Override
    public void close() {
        console.clearStatus();
    }

    private static String time(double seconds) {
        long whole = (long) Math.ceil(seconds);
        return whole < 120 ? whole + " s" : whole < 7200 ? (whole / 60) + " min" : (whole / 3600) + " h";
    }
}
