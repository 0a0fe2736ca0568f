package org.anonvote.stack;

import java.util.Locale;

/** The parts of a stack. They stop stage by stage, so that each has passed its work on before the next goes. */
public enum Part {
    INGEST(1),
    WORKER(2),
    AGGREGATOR(3),
    BROKER(4),
    DATABASE(4);

    final int stage;

    Part(int stage) {
        this.stage = stage;
    }

    /** Its name in logs, paths and metrics. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
