package org.anonvote.cli.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.anonvote.cli.client.Address;
import org.anonvote.cli.client.Pipeline;
import org.anonvote.cli.console.CommandException;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.console.Console;
import org.anonvote.cli.console.InputFile;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultFile;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.result.ResultStatus;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.words.Differences;
import org.anonvote.model.Solution;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that pick one result, from a file or from a pipeline. */
final class ResultChoice extends CommandPart {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "Results, as --json prints them; - for standard input.")
    @Nullable
    String file;

    @Option(names = "--batch", paramLabel = "ID", description = "Take the result from this stored batch instead.")
    @Nullable
    String batch;

    @Option(names = "--index", paramLabel = "N", description = "Which result, if there are several.")
    @Nullable
    Integer index;

    @Mixin
    Address address = new Address();

    Node document() {
        require((file == null) != (batch == null), "Give either a FILE of results or --batch.");
        if (batch == null) {
            return chosen(InputFile.open(Objects.requireNonNull(file), console()), index);
        }
        Pipeline pipeline = address.pipeline();
        if (index == null && pipeline.batch(batch).get("size").integer() > 1) {
            throw several(null);
        }
        return pipeline.result(batch, index == null ? 0 : index);
    }

    /** The result's solution, with a note if its rule may not be the best, or is not the one that its report recommends. */
    Solution solution() {
        Solution solution = solution(document(), console());
        if (solution.welfare().cardinalBeatsOrdinal() && Differences.favoursMajority(solution.welfare())) {
            console()
                    .note("This is the exact optimum. It gains " + Differences.NEGLIGIBLE
                            + ", so the report recommends the best majority rule instead.");
        }
        return solution;
    }

    static Solution solution(Node document, Console console) {
        Result result = ResultJson.read(document);
        if (result.outcome() instanceof Result.Failure failure) {
            throw new CommandException(
                    CommandException.FAILED, "that job failed, so it has no rule: " + failure.reason());
        }
        if (result.status() == ResultStatus.BOUNDED) {
            console.note("This result is only bounded: its rule is feasible, but not proved optimal.");
        }
        return result.solution().orElseThrow();
    }

    static Node chosen(Source source, @Nullable Integer index) {
        List<Node> chosen = new ArrayList<>();
        ResultFile.forEach(source, document -> {
            if (index == null || document.get("index").integer() == index) {
                if (!chosen.isEmpty()) {
                    throw several(index);
                }
                chosen.add(document);
            }
        });
        if (chosen.isEmpty()) {
            throw new CommandException(
                    CommandException.BAD_INPUT, "no result in the file has the index " + index + ".");
        }
        return chosen.get(0);
    }

    private static CommandException several(@Nullable Integer index) {
        return new CommandException(
                CommandException.BAD_INPUT,
                index == null
                        ? "there are several results. Choose one with --index."
                        : "several results have the index " + index + ". Give a file of one batch.");
    }
}
