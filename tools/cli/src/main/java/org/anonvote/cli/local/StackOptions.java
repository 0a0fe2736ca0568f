package org.anonvote.cli.local;

import java.nio.file.Path;
import org.anonvote.cli.console.CommandException;
import org.anonvote.stack.Plan;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.Folders;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code run} and {@code up} need to know to start a stack. */
final class StackOptions {
    private static final int MOST_WORKERS = 64;

    @Option(
            names = "--data-dir",
            paramLabel = "FOLDER",
            defaultValue = "${env:ANONVOTE_DATA_DIR}",
            description = "Where batches, results and logs are kept. Default: ~/.local/share/anonvote.")
    @Nullable
    Path dataFolder;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            defaultValue = "${env:ANONVOTE_PORT:-8080}",
            description = "The port of the page and the API, on loopback. Default: ${DEFAULT-VALUE}.")
    int port;

    @Option(
            names = "--workers",
            paramLabel = "N",
            defaultValue = "1",
            description = "How many worker processes to start. Each uses every core. Default: 1.")
    int workers;

    void check() {
        if (port < 1 || port > 65_535) {
            throw new CommandException(
                    CommandException.BAD_INPUT, "--port is " + port + ". Give a port from 1 to 65535.");
        }
        if (workers < 1 || workers > MOST_WORKERS) {
            throw new CommandException(
                    CommandException.BAD_INPUT,
                    "--workers is " + workers + ". Give a number from 1 to " + MOST_WORKERS + ".");
        }
    }

    Path dataFolder() {
        return dataFolder == null || dataFolder.toString().isEmpty() ? Folders.defaultData() : dataFolder;
    }

    int port() {
        return port;
    }

    Plan plan() {
        return Stack.in(dataFolder()).port(port).workers(workers);
    }
}
