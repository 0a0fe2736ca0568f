package org.anonvote.cli.batch;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.cli.client.Address;
import org.anonvote.cli.client.Pipeline;
import org.anonvote.cli.console.CommandPart;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Removes stored batches. */
@Command(name = "delete", header = "Delete batches and their results, for good.")
public final class DeleteCommand extends CommandPart implements Runnable {
    @Parameters(paramLabel = "ID", arity = "1..*", description = "The batches.")
    List<String> ids = new ArrayList<>();

    @Mixin
    Address address = new Address();

    @Override
    public void run() {
        Pipeline pipeline = address.pipeline();
        for (String id : ids) {
            pipeline.delete(id);
            console().println("Deleted batch " + id + ".");
            console().flush();
        }
    }
}
