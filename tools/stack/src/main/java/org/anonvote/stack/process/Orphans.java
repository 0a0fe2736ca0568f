package org.anonvote.stack.process;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.anonvote.stack.host.StackException;

/**
 * Processes left over from an earlier stack in the same data folder. They are known by the folder's mark on their
 * command line and never by a stored process id, which an unrelated process may have been given since.
 */
public final class Orphans {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private Orphans() {}

    /** Kills every process of one of these programs that bears the mark. The caller must hold the data folder. */
    public static int kill(String mark, Set<String> programs) throws InterruptedException {
        Set<Long> killed = new HashSet<>();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (List<ProcessHandle> left = find(mark, programs); !left.isEmpty(); left = find(mark, programs)) {
            if (System.nanoTime() - deadline > 0) {
                throw new StackException("Processes " + left + " of an earlier stack still use the data folder"
                        + " and cannot be ended by this user. End them, then start again.");
            }
            for (ProcessHandle orphan : left) {
                orphan.destroyForcibly();
                killed.add(orphan.pid());
            }
            // A dying process loses its command line a moment before it lets go of its ports.
            Thread.sleep(200);
        }
        return killed.size();
    }

    private static List<ProcessHandle> find(String mark, Set<String> programs) {
        return ProcessHandle.allProcesses()
                .filter(process -> bears(process.info(), mark, programs))
                .toList();
    }

    private static boolean bears(ProcessHandle.Info info, String mark, Set<String> programs) {
        String command = info.command().orElse("");
        String program = command.substring(command.lastIndexOf('/') + 1);
        // By prefix: PostgreSQL's backends retitle themselves, and an upgraded JDK leaves "java (deleted)".
        return programs.stream().anyMatch(program::startsWith)
                && info.commandLine().orElse("").contains(mark);
    }
}
