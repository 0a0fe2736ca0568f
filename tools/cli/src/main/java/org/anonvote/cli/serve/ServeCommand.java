package org.anonvote.cli.serve;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.anonvote.cli.console.CommandException;
import org.anonvote.cli.console.CommandPart;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Serves requests until its input ends, its parent dies, or a new process would serve better. It then returns without
 * waiting for the commands that still run. Their threads are daemons, so they end with the process.
 */
@Command(
        name = ServeCommand.NAME,
        hidden = true,
        header = "Run commands for the Python package, over standard input and output.")
public final class ServeCommand extends CommandPart implements Callable<Integer> {
    public static final String NAME = "serve-stdio";

    private static final long MILLIS_BETWEEN_CHECKS = 200;

    private final CommandRunner runner;

    @Option(names = "--parent", paramLabel = "PID", description = "End when this process does.")
    @Nullable
    Long parent;

    public ServeCommand(CommandRunner runner) {
        this.runner = runner;
    }

    @Override
    public Integer call() throws InterruptedException {
        BooleanSupplier parentHasDied = watchParent();
        Replies replies = new Replies(console());
        ServedCommands commands = new ServedCommands(runner, console(), replies);
        replies.ready();
        FutureTask<Boolean> reading = new FutureTask<>(() -> {
            new RequestReader(console().in(), commands).readAll();
            return true;
        });
        Thread reader = new Thread(reading, "anonvote-requests");
        reader.setDaemon(true);
        reader.start();
        while (!hasEnded(reading)) {
            if (parentHasDied.getAsBoolean() || commands.shouldMakeWay()) {
                break;
            }
        }
        return 0;
    }

    private static boolean hasEnded(FutureTask<Boolean> reading) throws InterruptedException {
        try {
            return reading.get(MILLIS_BETWEEN_CHECKS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillReading) {
            return false;
        } catch (ExecutionException e) {
            throw new CommandException(CommandException.FAILED, "cannot read a request: " + e.getCause());
        }
    }

    /**
     * The end of input does not always show that the parent has died, as a fork of it may hold the pipe open. Its
     * descendants get another parent at once, though, even while it lingers as a zombie. A parent that is no ancestor
     * from the start, as when this runs in a container, cannot be watched.
     */
    private BooleanSupplier watchParent() {
        Long pid = parent;
        return pid != null && isAncestor(pid) ? () -> !isAncestor(pid) : () -> false;
    }

    /** A script that wraps the command may stand between the two. */
    private static boolean isAncestor(long pid) {
        ProcessHandle process = ProcessHandle.current();
        while (process != null && process.pid() != pid) {
            process = process.parent().orElse(null);
        }
        return process != null;
    }
}
