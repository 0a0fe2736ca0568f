package org.anonvote.cli.batch;

import org.anonvote.cli.client.Address;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Stops a stored batch. */
@Command(name = "cancel", header = "Stop a running batch. Its finished results stay.")
public final class CancelCommand extends CommandPart implements Runnable {
    @Parameters(paramLabel = "ID", description = "The batch.")
    String id = "";

    @Mixin
    Address address = new Address();

    @Override
    public void run() {
        Node batch = address.pipeline().cancel(id);
        String state = batch.get("state").string();
        String outcome = state.equals("cancelled")
                ? "Cancelled batch " + id + ", with "
                        + Words.count(batch.get("finished").longInteger()) + " of "
                        + Words.count(batch.get("size").longInteger()) + " jobs finished."
                : "Batch " + id + " is " + state + ", so there was nothing to cancel.";
        console().println(outcome);
    }
}
