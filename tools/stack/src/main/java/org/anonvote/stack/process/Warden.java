package org.anonvote.stack.process;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Ends the children when the supervisor cannot, as after {@code kill -9}. It is a shell that reads the list of living
 * children from a pipe each time that it changes; the system closes the pipe when the supervisor dies.
 */
final class Warden implements AutoCloseable {
    private static final String SCRIPT = "trap '' INT HUP TERM; while read -r line; do last=$line; done; "
            + "for child in $last; do kill -s ${child%:*} ${child#*:}; done";

    private final Map<Long, String> signals = new HashMap<>();
    private @Nullable Process shell;
    private boolean closed;

    synchronized void watch(long pid, String signal) {
        signals.put(pid, signal);
        tell();
    }

    synchronized void forget(long pid) {
        signals.remove(pid);
        tell();
    }

    /** Sends the list, to a new shell if the last was killed. */
    synchronized void tell() {
        if (closed) {
            return;
        }
        String line = signals.entrySet().stream()
                .map(child -> child.getValue() + ":" + child.getKey())
                .collect(Collectors.joining(" ", "", "\n"));
        try {
            if (shell == null || !shell.isAlive()) {
                shell = Shell.detached(List.of("/bin/sh", "-c", SCRIPT, "anonvote-warden"))
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start();
            }
            OutputStream pipe = shell.getOutputStream();
            pipe.write(line.getBytes(StandardCharsets.US_ASCII));
            pipe.flush();
        } catch (IOException justKilled) {
            // The children's next round of checks tells a new one.
            shell = null;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (shell != null) {
            try {
                shell.getOutputStream().close();
            } catch (IOException alreadyGone) {
                shell.destroyForcibly();
            }
            Shell.awaitExit(shell);
        }
    }
}
