package org.anonvote.streaming;

import java.util.Locale;
import org.anonvote.model.size.ProblemSize;

/**
 * Says whether a job is cheap or expensive to solve. Each class has its own topics, so that a long solve never holds up
 * many short ones.
 */
public enum SizeClass {
    SMALL(Topic.SMALL_JOBS, Topic.SMALL_EXPRESS),
    LARGE(Topic.LARGE_JOBS, Topic.LARGE_EXPRESS);

    private final Topic ordinary;
    private final Topic express;

    SizeClass(Topic ordinary, Topic express) {
        this.ordinary = ordinary;
        this.express = express;
    }

    public static SizeClass of(ProblemSize size) {
        return size.isSmall() ? SMALL : LARGE;
    }

    public Topic topic(boolean isExpress) {
        return isExpress ? express : ordinary;
    }

    /** Returns the class's name in metrics. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
