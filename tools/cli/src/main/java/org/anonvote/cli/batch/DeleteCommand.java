package org.anonvote.cli.batch;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.cli.client.Address;
import org.anonvote.cli.client.Pipeline;
import org.anonvote.cli.console.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Removes stored batches. */
@Command(name = "delete", header = "Delete batches and their results, for good.")
public final class DeleteCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "ID", arity = "1..*", description = "The batches.")
    List<String> ids = new ArrayList<>();

    @Mixin
    Address address = new Address();

    @Override
    public void run() {
        Console console = Console.of(spec);
        Pipeline pipeline = address.pipeline(console);
        for (String id : ids) {
            pipeline.delete(id);
            console.println("Deleted batch " + id + ".");
            console.flush();
        }
    }
}
