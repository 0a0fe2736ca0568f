package org.anonvote.cli.offline;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.cli.console.CommandException;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.console.InputFile;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.Audit;
import org.anonvote.formats.result.ErrorBarsJson;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultFile;
import org.anonvote.formats.result.ResultStatus;
import org.anonvote.formats.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The independent check of results. It loads no LP engine. */
@Command(
        name = "verify",
        header = "Check results' certificates and rules, without any LP engine.",
        description = "Recomputes every figure of each result from its environment, in exact arithmetic."
                + " Exits with 0 only if all that every result claims is proved.",
        footer = {"", "Example:", "  anonvote solve examples/paper.json --json | anonvote verify -"})
public final class VerifyCommand extends CommandPart implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Results as JSON, JSON Lines, a list or pages of the API; - for standard input.")
    List<String> files = new ArrayList<>();

    private final Map<ResultStatus, Long> accepted = new EnumMap<>(ResultStatus.class);
    private long rejected;

    private record Audited(String label, Audit audit, boolean hasErrorBars) {}

    @Override
    public Integer call() {
        int cores = Runtime.getRuntime().availableProcessors();
        try (InOrder<Audited> work = new InOrder<>(cores, this::report, console()::flush)) {
            for (String file : files) {
                String prefix = files.size() > 1 ? file + ": " : "";
                ResultFile.forEach(
                        InputFile.open(file, console()),
                        document -> work.add(room -> new Audited(
                                prefix + label(document),
                                Audit.of(document, room),
                                document.find(ErrorBarsJson.FIELD).isPresent())));
            }
            work.finish();
        }
        console().println(conclusion());
        return rejected + count(ResultStatus.FAILED) == 0 ? 0 : CommandException.FAILED;
    }

    private void report(Audited checked) {
        if (!checked.audit().faults().isEmpty()) {
            rejected++;
            console().println("REJECTED " + checked.label());
            checked.audit().faults().forEach(fault -> console().println("  " + fault));
            return;
        }
        if (checked.hasErrorBars()) {
            console().println("NOT CHECKED " + checked.label() + ": its error bars, whose draws it does not hold.");
        }
        Result result = checked.audit().result().orElseThrow();
        accepted.merge(result.status(), 1L, Long::sum);
        if (result.outcome() instanceof Result.Failure failure) {
            console().println("FAILED " + checked.label() + " has no answer to check: " + failure.reason());
        } else if (result.status() == ResultStatus.BOUNDED) {
            String proved = "its rule is feasible and its upper bound holds, but it is not proved optimal.";
            console().println("BOUNDED " + checked.label() + ": " + proved);
        }
    }

    private String conclusion() {
        long all =
                rejected + accepted.values().stream().mapToLong(Long::longValue).sum();
        if (count(ResultStatus.OPTIMAL) == all) {
            return "Verified: " + (all == 1 ? "the result is" : "all " + Words.count(all) + " results are")
                    + " proved optimal.";
        }
        return "Checked " + Words.count(all) + (all == 1 ? " result: " : " results: ")
                + Stream.of(
                                Map.entry("proved optimal", count(ResultStatus.OPTIMAL)),
                                Map.entry("only bounded", count(ResultStatus.BOUNDED)),
                                Map.entry("failed", count(ResultStatus.FAILED)),
                                Map.entry("rejected", rejected))
                        .filter(part -> part.getValue() > 0)
                        .map(part -> Words.count(part.getValue()) + " " + part.getKey())
                        .collect(Collectors.joining(", ", "", "."));
    }

    private long count(ResultStatus status) {
        return accepted.getOrDefault(status, 0L);
    }

    private static String label(Node document) {
        return "result "
                + document.find("index")
                        .map(index -> Words.excerpt(index.literal()))
                        .orElse("?")
                + document.find("name")
                        .map(name -> " (" + Words.quoted(name.literal()) + ")")
                        .orElse("");
    }
}
