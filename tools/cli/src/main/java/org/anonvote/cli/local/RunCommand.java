package org.anonvote.cli.local;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.anonvote.cli.batch.Submitting;
import org.anonvote.cli.client.Pipeline;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.console.Console;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.DataFolder;
import org.anonvote.stack.host.InUseException;
import org.anonvote.stack.host.Lock;
import org.anonvote.stack.host.PublicPort;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "run",
        header = "Solve a file through the local pipeline.",
        description = "Starts the pipeline unless one is up on the port or in the data folder, submits the file, prints"
                + " the results, and stops what it started. Results are kept in the data folder.",
        footer = {"", "Example:", "  anonvote run examples/paper.json"})
public final class RunCommand extends CommandPart implements Callable<Integer> {
    /** How long another command's stack may take to start or to stop. */
    private static final Duration PATIENCE = Duration.ofMinutes(4);

    private static final Duration POLL = Duration.ofMillis(250);

    @Mixin
    Submitting delivery = new Submitting();

    @Mixin
    StackOptions options = new StackOptions();

    @Override
    public Integer call() throws InterruptedException {
        options.check();
        Submitting.Checked submission = delivery.check();
        Console console = console();
        Instant deadline = Instant.now().plus(PATIENCE);
        for (boolean first = true; ; first = false) {
            try {
                Stack.recover(options.dataFolder(), options.port(), console::note);
                OptionalInt status = asGuest(submission, console);
                return status.isPresent() ? status.getAsInt() : asHost(submission, console);
            } catch (InUseException e) {
                if (Instant.now().isAfter(deadline)) {
                    throw e;
                }
                if (first) {
                    console.note(
                            "Waiting for another anonvote, which holds the data folder or the port and is not ready.");
                }
                Thread.sleep(POLL.toMillis());
            }
        }
    }

    /** Empty if no pipeline is up. */
    private OptionalInt asGuest(Submitting.Checked submission, Console console) throws InterruptedException {
        int port = DataFolder.portOfHolder(options.dataFolder()).orElse(options.port());
        Optional<Lock> seat = new PublicPort(port).enterAsGuest();
        try {
            Optional<URI> url = seat.flatMap(held -> Stack.find(port));
            if (url.isEmpty()) {
                return OptionalInt.empty();
            }
            console.note("Using the pipeline that is up at " + url.get());
            return OptionalInt.of(submission.submitAndPrint(Pipeline.at(url.get(), console)));
        } finally {
            seat.ifPresent(Lock::close);
        }
    }

    private int asHost(Submitting.Checked submission, Console console) throws InterruptedException {
        Optional<Lock> door = Optional.empty();
        try (OwnStack own = OwnStack.launch(options.plan().archivingClasses(), console, () -> {})) {
            Stack stack = own.awaitReady();
            int status;
            try {
                status = submission.submitAndPrint(Pipeline.at(stack.url(), console));
            } finally {
                door = Optional.of(awaitGuests(console));
            }
            stack.finish();
            return status;
        } finally {
            door.ifPresent(Lock::close);
        }
    }

    private Lock awaitGuests(Console console) throws InterruptedException {
        PublicPort port = new PublicPort(options.port());
        for (int attempt = 1; ; attempt++) {
            Optional<Lock> door = port.closeToGuests();
            if (door.isPresent()) {
                return door.get();
            }
            if (attempt == 4) {
                console.note("Waiting for another \"anonvote run\" that is using this pipeline.");
            }
            Thread.sleep(POLL.toMillis());
        }
    }
}
