package org.anonvote.cli.batch;

import java.util.concurrent.Callable;
import org.anonvote.cli.client.Address;
import org.anonvote.cli.client.Pipeline;
import org.anonvote.cli.console.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Sends a file to a pipeline that is already running. */
@Command(
        name = "submit",
        header = "Send a submission to a running pipeline.",
        description = "Prints the batch's id once the pipeline holds all of it, or with --wait its results.",
        footer = {"", "Example:", "  anonvote submit examples/sweep.json --id sweep --wait"})
public final class SubmitCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--wait", description = "Show progress, and print the results.")
    boolean wait;

    @Mixin
    Submitting delivery = new Submitting();

    @Mixin
    Address address = new Address();

    @Override
    public Integer call() {
        if (!wait && (delivery.output.needsEachResult() || delivery.output.isCsv())) {
            throw new ParameterException(
                    spec.commandLine(), "--csv, --latex, --table and --by print results, so they need --wait.");
        }
        Pipeline pipeline = address.pipeline(Console.of(spec));
        Submitting.Checked checked = delivery.check();
        if (wait) {
            return checked.submitAndPrint(pipeline);
        }
        checked.submit(pipeline);
        return 0;
    }
}
