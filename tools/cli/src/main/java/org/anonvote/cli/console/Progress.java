package org.anonvote.cli.console;

import java.time.Duration;
import java.util.Locale;
import org.anonvote.formats.text.Words;

/** How far a batch is, on standard error: a bar on a terminal, and elsewhere a line now and then. */
public final class Progress implements AutoCloseable {
    private static final int WIDTH = 24;
    private static final Duration REDRAW = Duration.ofMillis(100);
    private static final Duration BETWEEN_LINES = Duration.ofSeconds(5);

    private final Console console;
    private final long size;
    private final long start = System.nanoTime();
    private long shownAt = start;
    private long finishedAtStart = -1;

    public Progress(Console console, long size) {
        this.console = console;
        this.size = size;
        if (console.wantsJsonMessages()) {
            noteAsJson(0);
        }
    }

    public void show(long finished) {
        finishedAtStart = finishedAtStart < 0 ? finished : finishedAtStart;
        long now = System.nanoTime();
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
            console.status(line);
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
