package org.anonvote.streaming;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Remembers why a task that is being retried fails, so that a health check can give the cause. It logs when the
 * failures begin, when their cause changes and when they end, but not at every try.
 */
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
        if (cause == null || !withoutNumbers(cause).equals(withoutNumbers(now))) {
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

    /** Names the task and the cause of its last failure, unless it has worked since. */
    public Optional<String> report() {
        return Optional.ofNullable(cause).map(why -> task + " failed: " + why);
    }

    /** Puts a failure and its causes on one line. Anyone may read that in a health check, so passwords are masked. */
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
        // Kafka says "not specified for key" before it quotes a piece of a broken sasl.jaas.config, which may be a
        // password.
        String safe = line.toString().replaceAll("(?i)(password=|not specified for key )[^\\s&]+", "$1***");
        return safe.length() <= MAX_CHARS ? safe : safe.substring(0, MAX_CHARS) + "...";
    }

    /** Causes are compared without their numbers, as times and counts differ between tries that fail for one reason. */
    private static String withoutNumbers(String cause) {
        return cause.replaceAll("\\d+", "");
    }
}
