package org.anonvote.streaming;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Why one task fails, while it does. The log hears when that begins, whenever the cause changes, and when it ends. */
public final class Trouble {
    private static final int MAX_CHARS = 600;
    private static final int MAX_CAUSES = 8;

    private final Logger log;
    private final String task;
    private volatile @Nullable String cause;

    /** @param task what is being tried, such as "Creating the topics" */
    public Trouble(Logger log, String task) {
        this.log = log;
        this.task = task;
    }

    public synchronized void failed(Exception failure) {
        String now = LinkFault.note(failure).orElseGet(() -> describe(failure));
        if (cause == null || !gist(cause).equals(gist(now))) {
            log.warn("{} failed: {}", task, now);
            log.debug("The failure in full", failure);
        }
        cause = now;
    }

    public synchronized void ended() {
        if (cause != null) {
            log.info("{} works again", task);
        }
        cause = null;
    }

    /** The task and the cause of its last failure, unless it has worked since. */
    public Optional<String> report() {
        return Optional.ofNullable(cause).map(why -> task + " failed: " + why);
    }

    /** A failure and its causes on one line. Anyone may read it in a health check, so it has no password. */
    public static String describe(Throwable failure) {
        StringBuilder line = new StringBuilder();
        Throwable link = failure;
        for (int depth = 0; link != null && depth < MAX_CAUSES; depth++, link = link.getCause()) {
            String words = link.getMessage() == null ? link.getClass().getSimpleName() : link.getMessage();
            boolean onlyWraps = words.equals(String.valueOf(link.getCause()));
            words = words.replaceAll("-{4,}|[\\s\\p{Cntrl}]+", " ").strip().replaceFirst("\\.$", "");
            if (!onlyWraps && line.indexOf(words) < 0) {
                line.append(line.isEmpty() ? "" : ": ").append(words);
            }
        }
        // The second form is how Kafka quotes a piece of a broken sasl.jaas.config.
        String safe = line.toString().replaceAll("(?i)(password=|not specified for key )[^\\s&]+", "$1***");
        return safe.length() <= MAX_CHARS ? safe : safe.substring(0, MAX_CHARS) + "...";
    }

    /** Times and counts differ from try to try, while the cause stays the same. */
    private static String gist(String cause) {
        return cause.replaceAll("\\d+", "");
    }
}
