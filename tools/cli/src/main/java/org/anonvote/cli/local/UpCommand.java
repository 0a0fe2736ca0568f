package org.anonvote.cli.local;

import java.util.concurrent.Callable;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.console.Console;
import org.anonvote.stack.Stack;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(
        name = "up",
        header = "Run the local pipeline until Ctrl-C.",
        description = "Starts Kafka, PostgreSQL and the three services, prints their addresses, and restarts any"
                + " that dies. ANONVOTE_KAFKA_BOOTSTRAP_SERVERS and ANONVOTE_JDBC_URL name servers to use instead.")
public final class UpCommand extends CommandPart implements Callable<Integer> {
    @Mixin
    StackOptions options = new StackOptions();

    @Override
    public Integer call() throws InterruptedException {
        options.check();
        Console console = console();
        // A signal is how this command is meant to end.
        Runnable succeed = () -> Runtime.getRuntime().halt(ExitCode.OK);
        try (OwnStack own = OwnStack.launch(options.plan(), console, succeed)) {
            Stack stack = own.awaitReady();
            console.print("""
                    anonvote is up. Press Ctrl-C to stop it.
                      Page and API       %s
                      Kafka              %s
                      Prometheus config  %s
                      Logs               %s
                    """.formatted(
                            stack.url(),
                            stack.kafka(),
                            stack.prometheusConfig(),
                            stack.dataFolder().resolve("logs")));
            console.flush();
            OwnStack.awaitSignal();
            return ExitCode.OK;
        }
    }
}
