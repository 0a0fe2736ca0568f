package org.anonvote.streaming;

import java.util.Locale;
import org.anonvote.formats.Job;

/** Cheap and expensive jobs travel apart, so that a long solve never holds up a sweep. */
public enum SizeClass {
    SMALL(Topic.SMALL_JOBS),
    LARGE(Topic.LARGE_JOBS);

    private final Topic topic;

    SizeClass(Topic topic) {
        this.topic = topic;
    }

    public static SizeClass of(Job job) {
        return job.size().isSmall() ? SMALL : LARGE;
    }

    public Topic topic() {
        return topic;
    }

    /** Its name in metrics. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
