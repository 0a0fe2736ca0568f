package org.anonvote.stack.process;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What the JDK cannot do to processes, done by {@code /bin/sh}. */
public final class Shell {
    // The terminal sends Ctrl-C to a whole process group. In a session of its own, a child hears only its supervisor.
    private static final String DETACH = """
            umask 077
            command -v setsid >/dev/null && exec setsid "$@"
            command -v perl >/dev/null && exec perl -MPOSIX -e 'setsid; exec {$ARGV[0]} @ARGV' -- "$@"
            trap '' INT HUP
            exec "$@"
            """;

    private Shell() {}

    /** A process that becomes {@code command}, keeping its id, in its own session and with private files. */
    public static ProcessBuilder detached(List<String> command) {
        List<String> line = new ArrayList<>(List.of("/bin/sh", "-c", DETACH, "anonvote"));
        line.addAll(command);
        return new ProcessBuilder(line);
    }

    public static boolean succeeds(List<String> command) throws InterruptedException {
        try {
            return new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    /**
     * Waits even if interrupted. {@code onExit().join()} would too, but it needs a free thread in the common pool, and
     * the only one may be waiting for a lock that the caller holds.
     */
    public static void awaitExit(Process process) {
        boolean interrupted = false;
        while (process.isAlive()) {
            try {
                process.waitFor();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    static void signal(Process process, String signal) throws InterruptedException {
        if (signal.equals("TERM")) {
            process.destroy();
        } else if (process.isAlive()) {
            succeeds(List.of("/bin/sh", "-c", "kill -s " + signal + " " + process.pid()));
        }
    }
}
