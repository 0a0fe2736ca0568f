package org.anonvote.cli.batch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.cli.client.Address;
import org.anonvote.cli.client.Pipeline;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.report.BatchReport;
import org.anonvote.formats.json.Node;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists batches. */
@Command(name = "batches", header = "List a pipeline's batches, newest first.")
public final class BatchesCommand extends CommandPart implements Runnable {
    private static final int PAGE = 1_000;

    @Option(names = "--limit", paramLabel = "N", description = "How many to list. Default: ${DEFAULT-VALUE}.")
    int limit = 50;

    @Option(names = "--json", description = "Print one batch a line, as the API gives it.")
    boolean json;

    @Mixin
    Address address = new Address();

    @Override
    public void run() {
        require(limit >= 1, "--limit must be at least 1.");
        Pipeline pipeline = address.pipeline();
        List<Node> batches = new ArrayList<>();
        Map<String, String> query = new HashMap<>();
        Optional<Node> next;
        do {
            query.put("limit", String.valueOf(Math.min(PAGE, limit - batches.size())));
            Node page = pipeline.batches(query);
            batches.addAll(page.get("batches").items());
            next = page.find("next");
            next.ifPresent(cursor -> query.put("after", cursor.string()));
        } while (next.isPresent() && batches.size() < limit);
        if (json) {
            batches.forEach(batch -> console().println(batch.toJson()));
        } else {
            console().print(batches.isEmpty() ? "There are no batches yet.\n" : BatchReport.ofBatches(batches));
        }
        if (next.isPresent()) {
            console().flush();
            console().note("There are older batches. Raise --limit to see them.");
        }
    }
}
