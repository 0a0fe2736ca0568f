package org.anonvote.streaming;

import java.util.Locale;
import org.anonvote.model.size.ProblemSize;

/** Cheap and expensive jobs travel apart, so that a long solve never holds up a sweep. */
public enum SizeClass {
    SMALL(Topic.SMALL_JOBS),
    LARGE(Topic.LARGE_JOBS);

    /** Others can wait behind a job that is estimated at up to this. */
    private static final double SMALL_SECONDS = 0.05;

    private final Topic topic;

    SizeClass(Topic topic) {
        this.topic = topic;
    }

    public static SizeClass of(ProblemSize size) {
        return size.seconds() <= SMALL_SECONDS ? SMALL : LARGE;
    }

    public Topic topic() {
        return topic;
    }

    /** Its name in metrics. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
