package org.anonvote.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.anonvote.model.SolveProgress;
import org.anonvote.model.SolveProgress.Activity;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private final AtomicLong clock = new AtomicLong();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final RunningSolves running = new RunningSolves(clock::get);

    private Progress progress(int size, boolean terminal) {
        Console console =
                new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, Map.of(), terminal);
        return new Progress(console, size, clock::get);
    }

    private String drawnAfter(int seconds, Progress progress) {
        err.reset();
        clock.addAndGet(Duration.ofSeconds(seconds).toNanos());
        progress.show(0, running::awaited);
        return err.toString(StandardCharsets.UTF_8);
    }

    @Test
    void aLongSolveShowsItsStageAndGapAndItsTimeRunsOnWithoutNews() {
        Progress progress = progress(1, true);
        Consumer<SolveProgress> solve = running.start(0);
        solve.accept(new SolveProgress(Activity.MAJORITY_RULE, Double.NaN));

        assertThat(drawnAfter(1, progress)).contains("0 of 1").doesNotContain("majority");
        assertThat(drawnAfter(1, progress)).isEqualTo("\r2 s: finding the best majority rule\033[K");
        solve.accept(new SolveProgress(Activity.LP, 0.00801));
        assertThat(drawnAfter(1, progress)).contains("3 s: solving the linear program, gap 0.81%");
        assertThat(drawnAfter(1, progress)).contains("4 s: solving the linear program, gap 0.81%");
    }

    @Test
    void aBatchShowsTheEarliestSolveThatStillRuns() {
        Progress progress = progress(3, true);
        running.start(1).accept(new SolveProgress(Activity.CHECK, 0));
        running.start(0).accept(new SolveProgress(Activity.LP, Double.NaN));

        assertThat(drawnAfter(3, progress)).contains("0 of 3 done; next, 3 s: solving the linear program");
        running.end(0);
        assertThat(drawnAfter(1, progress)).contains("checking the proof");
    }

    @Test
    void aLogGetsOnlyTheCount() {
        Progress progress = progress(1, false);
        running.start(0).accept(new SolveProgress(Activity.LP, 0.01));

        assertThat(drawnAfter(6, progress)).contains("0 of 1, 6 s so far").doesNotContain("linear", "gap");
    }
}
