package org.anonvote.cli.batch;

import java.util.List;
import java.util.Map;
import org.anonvote.cli.client.Address;
import org.anonvote.cli.client.Pipeline;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.report.BatchReport;
import org.anonvote.formats.json.Node;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows a stored batch's summary. */
@Command(
        name = "summary",
        header = "Sum up one batch of a pipeline, or all of them.",
        footer = {"", "Example:", "  anonvote summary sweep --by n"})
public final class SummaryCommand extends CommandPart implements Runnable {
    @Parameters(paramLabel = "ID", arity = "0..1", description = "The batch. Default: all batches together.")
    @Nullable
    String id;

    @Option(
            names = "--by",
            paramLabel = "NAME[,NAME]",
            description = "Group by agents, or by one or two sweep parameters.")
    @Nullable
    String by;

    @Option(names = "--json", description = "Print the API's summary, with its quantiles and histograms.")
    boolean json;

    @Mixin
    Address address = new Address();

    @Override
    public void run() {
        Pipeline pipeline = address.pipeline();
        Map<String, String> query = by == null ? Map.of() : json ? Map.of("by", by) : Map.of("by", by, "view", "brief");
        if (json) {
            console().println(pipeline.summary(id, query).toJson());
        } else if (id == null) {
            console().print(BatchReport.of(pipeline.summary(null, query), "", List.of(), List.of()));
        } else {
            RemoteBatch stored = new RemoteBatch(pipeline, id, console());
            Node batch = pipeline.batch(id);
            stored.requireAccepted(batch);
            stored.printSummary(batch, query);
            stored.noteWhatIsAmiss(batch);
        }
    }
}
