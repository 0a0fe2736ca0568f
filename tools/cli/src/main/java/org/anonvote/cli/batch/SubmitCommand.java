package org.anonvote.cli.batch;

import java.util.concurrent.Callable;
import org.anonvote.cli.client.Address;
import org.anonvote.cli.client.Pipeline;
import org.anonvote.cli.console.CommandPart;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sends a file to a pipeline that is already running. */
@Command(
        name = "submit",
        header = "Send a submission to a running pipeline.",
        description = "Prints the batch's id once the pipeline holds all of it, or with --wait its results.",
        footer = {"", "Example:", "  anonvote submit examples/sweep.json --id sweep --wait"})
public final class SubmitCommand extends CommandPart implements Callable<Integer> {
    @Option(names = "--wait", description = "Show progress, and print the results.")
    boolean wait;

    @Mixin
    Submitting delivery = new Submitting();

    @Mixin
    Address address = new Address();

    @Override
    public Integer call() {
        require(
                wait || !(delivery.output.needsEachResult() || delivery.output.isCsv()),
                "--csv, --latex, --table, --by and --bootstrap print results, so they need --wait.");
        Pipeline pipeline = address.pipeline();
        Submitting.Checked checked = delivery.check();
        if (wait) {
            return checked.submitAndPrint(pipeline);
        }
        checked.submit(pipeline);
        return 0;
    }
}
