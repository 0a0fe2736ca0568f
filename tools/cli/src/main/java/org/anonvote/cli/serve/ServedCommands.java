package org.anonvote.cli.serve;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.cli.console.CommandException;
import org.anonvote.cli.console.Console;
import org.anonvote.model.Deadline;

/** The commands that run for the parent, each on a thread and with a console of its own. */
final class ServedCommands {
    /** How long a cancelled command may take to notice that it was interrupted. */
    private static final Duration TO_STOP = Duration.ofSeconds(2);

    /** A pause that is longer than any between the calls of a loop. */
    private static final Duration IDLE = Duration.ofSeconds(5);

    private static final long MOST_IDLE_HEAP_BYTES = 512L << 20;

    private final CommandRunner runner;
    private final Console console;
    private final Replies replies;
    private final Map<Long, Thread> running = new HashMap<>();
    /** Those of the running commands that were cancelled, and when each should have stopped. */
    private final Map<Long, Deadline> cancelled = new HashMap<>();

    private Deadline idle = Deadline.never();
    private boolean damaged;

    ServedCommands(CommandRunner runner, Console console, Replies replies) {
        this.runner = runner;
        this.console = console;
        this.replies = replies;
    }

    synchronized void start(long id, List<String> arguments, InputStream input) {
        Thread thread = new Thread(() -> run(id, arguments, input), "anonvote-command");
        thread.setDaemon(true);
        running.put(id, thread);
        thread.start();
    }

    /** It does nothing if the command has ended meanwhile. */
    synchronized void cancel(long id) {
        Thread thread = running.get(id);
        if (thread != null) {
            cancelled.putIfAbsent(id, Deadline.after(TO_STOP));
            thread.interrupt();
        }
    }

    synchronized void cancelAll() {
        running.keySet().forEach(this::cancel);
    }

    /**
     * Tells whether this process should exit, so that the next request starts a new one. That is never so while a reply
     * is awaited. An exit is the only way to stop work that ignores an interrupt, such as counting coalitions. It is also
     * the only way to return a large heap to the system, which the launcher's parallel collector does not do when idle.
     */
    synchronized boolean shouldMakeWay() {
        if (running.size() > cancelled.size()) {
            return false;
        }
        return damaged
                || cancelled.values().stream().anyMatch(Deadline::hasPassed)
                || (idle.hasPassed() && peakHeapBytes() > MOST_IDLE_HEAP_BYTES);
    }

    private void run(long id, List<String> arguments, InputStream input) {
        Console own = console.redirected(input, replies.standardOutput(id), replies.standardError(id));
        int status = CommandException.FAILED;
        try (input) {
            status = runner.run(own, arguments.toArray(String[]::new));
        } catch (IOException | RuntimeException | Error fault) {
            // A class may have failed to load, as when the package was rebuilt under this process, and that lasts.
            markDamaged();
            own.note("anonvote: " + fault + ". Try again, and report it if it recurs.");
        } finally {
            replies.end(id, status);
            forget(id);
        }
    }

    private synchronized void markDamaged() {
        damaged = true;
    }

    private synchronized void forget(long id) {
        running.remove(id);
        cancelled.remove(id);
        idle = Deadline.after(IDLE);
    }

    /** The heap's pages stay with the process once they have been used. */
    private static long peakHeapBytes() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getPeakUsage().getUsed())
                .sum();
    }
}
