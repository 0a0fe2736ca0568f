package org.anonvote.solver;

import java.time.Duration;
import org.anonvote.model.Effort;

/** Times a solve's four stages. A restricted solve enters two of them twice. */
final class Stopwatch {
    enum Lap {
        BUILD,
        SCIP,
        FINISH,
        CERTIFY
    }

    private final long[] nanos = new long[4];
    private Lap stage = Lap.BUILD;
    private long started;

    /** @param spentNanos on building, before now */
    Stopwatch(long spentNanos) {
        started = System.nanoTime() - spentNanos;
    }

    @SuppressWarnings("EnumOrdinal")
    void enter(Lap next) {
        long now = System.nanoTime();
        nanos[stage.ordinal()] += now - started;
        started = now;
        stage = next;
    }

    /** Ends the stage under way. */
    Effort effort(String engine, int rounds, int repairSteps) {
        enter(stage);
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
