package org.anonvote.cli.batch;

import org.anonvote.cli.client.Address;
import org.anonvote.cli.console.Console;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Stops a stored batch. */
@Command(name = "cancel", header = "Stop a running batch. Its finished results stay.")
public final class CancelCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "ID", description = "The batch.")
    String id = "";

    @Mixin
    Address address = new Address();

    @Override
    public void run() {
        Console console = Console.of(spec);
        Node batch = address.pipeline(console).cancel(id);
        String state = batch.get("state").string();
        console.println(
                state.equals("cancelled")
                        ? "Cancelled batch " + id + ", with "
                                + Words.count(batch.get("finished").longInteger()) + " of "
                                + Words.count(batch.get("size").longInteger()) + " jobs finished."
                        : "Batch " + id + " is " + state + ", so there was nothing to cancel.");
    }
}
