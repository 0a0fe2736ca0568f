package org.anonvote.solver;

import java.time.Duration;
import org.anonvote.model.Effort;

/** Times a solve's four stages, which follow one another. */
final class Stopwatch {
    private final long[] nanos = new long[4];
    private int stage;
    private long started = System.nanoTime();

    void next() {
        long now = System.nanoTime();
        nanos[stage++] = now - started;
        started = now;
    }

    /** Ends the stage under way. */
    Effort effort(String engine, int rounds, int repairSteps) {
        next();
        return new Effort(
                engine,
                rounds,
                repairSteps,
                Duration.ofNanos(nanos[0]),
                Duration.ofNanos(nanos[1]),
                Duration.ofNanos(nanos[2]),
                Duration.ofNanos(nanos[3]));
    }
}
