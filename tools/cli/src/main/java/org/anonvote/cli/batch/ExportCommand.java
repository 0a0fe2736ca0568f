package org.anonvote.cli.batch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.cli.client.Address;
import org.anonvote.cli.client.Pipeline;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.formats.json.Node;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Streams a stored batch. */
@Command(
        name = "export",
        header = "Print a batch's results as CSV, JSON Lines or a LaTeX table.",
        footer = {
            "",
            "Examples:",
            "  anonvote export sweep > sweep.csv",
            "  anonvote export sweep --json --min cardinalOverOrdinal=1.5 | anonvote verify -"
        })
public final class ExportCommand extends CommandPart implements Runnable {
    @Parameters(paramLabel = "ID", description = "The batch.")
    String id = "";

    @Option(names = "--format", paramLabel = "csv|jsonl|latex", description = "Default: csv.")
    String format = "csv";

    @Option(names = "--json", description = "The same as --format jsonl: whole results, one a line.")
    boolean json;

    @Option(names = "--latex", description = "The same as --format latex: a table for booktabs.")
    boolean latex;

    @Option(names = "--status", paramLabel = "STATUS", description = "Only optimal, bounded or failed results.")
    @Nullable
    String status;

    @Option(names = "--gain", description = "Only results in which a cardinal rule wins.")
    boolean gain;

    @Option(names = "--min", paramLabel = "FIELD=X", description = "Only results with at least this much.")
    Map<String, String> min = new LinkedHashMap<>();

    @Option(names = "--max", paramLabel = "FIELD=X", description = "Only results with at most this much.")
    Map<String, String> max = new LinkedHashMap<>();

    @Mixin
    Address address = new Address();

    @Override
    public void run() {
        require(
                List.of("csv", "jsonl", "latex").contains(format) && !(json && latex),
                "--format must be one of csv, jsonl and latex.");
        Map<String, String> query = new LinkedHashMap<>(Map.of("format", json ? "jsonl" : latex ? "latex" : format));
        if (status != null) {
            query.put("status", status);
        }
        if (gain) {
            query.put("gain", "true");
        }
        min.forEach((field, bound) -> query.put("min." + field, bound));
        max.forEach((field, bound) -> query.put("max." + field, bound));
        Pipeline pipeline = address.pipeline();
        RemoteBatch stored = new RemoteBatch(pipeline, id, console());
        Node batch = pipeline.batch(id);
        stored.requireAccepted(batch);
        pipeline.export(id, query, console().out());
        stored.noteWhatIsAmiss(batch);
    }
}
