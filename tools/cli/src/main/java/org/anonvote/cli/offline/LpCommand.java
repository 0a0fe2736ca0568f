package org.anonvote.cli.offline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.console.InputFile;
import org.anonvote.cli.console.SheetOption;
import org.anonvote.experiments.Submission;
import org.anonvote.formats.Job;
import org.anonvote.formats.program.ProgramFormat;
import org.anonvote.formats.result.ResultFile;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.text.Source;
import org.anonvote.model.Environment;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.proof.LinearProgram;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Exports one environment's LP. */
@Command(
        name = "lp",
        header = "Print an environment's linear program, for another solver.",
        description = "Its coefficients are fractions, and its maximum is the cardinal welfare. GLPK and CBC"
                + " cannot read fractions: give them --format decimal, which is rounded, and whose header says how to"
                + " get the welfare from its optimum. A program may have 200,000 tallies, and about 1,000 MB of text.",
        footer = {
            "",
            "Examples:",
            "  anonvote lp examples/paper.json > paper.lp && esolver -L -O paper.sol paper.lp",
            "  anonvote lp examples/paper.json --format smt2 | z3 -in",
            "  anonvote lp examples/paper.json --format decimal > p.lp && cbc p.lp solve"
        })
public final class LpCommand extends CommandPart implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A submission or results, or - for standard input.")
    String file = "";

    @Option(
            names = "--format",
            paramLabel = "lp|smt2|decimal",
            description = "An exact LP file (the default), SMT-LIB, or a rounded LP file.")
    ProgramFormat format = ProgramFormat.LP;

    @Option(names = "--index", paramLabel = "N", description = "Which environment, if there are several.")
    @Nullable
    Integer index;

    @Mixin
    SheetOption sheet = new SheetOption();

    private final List<Environment> chosen = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        read(sheet.of(InputFile.open(file, console())));
        if (chosen.isEmpty()) {
            throw new InvalidInputException("--index", "no environment has the index " + index, "They count from 0.");
        }
        format.of(LinearProgram.of(chosen.get(0))).writeTo(console().out());
        return 0;
    }

    private void read(Source source) {
        Submission submission;
        try {
            submission = Submission.read(source);
        } catch (InvalidInputException refusal) {
            readResults(source, refusal);
            return;
        }
        submission.forEachJob(job -> {
            if (!(job.task() instanceof Job.SolveTask solve)) {
                throw new InvalidInputException(
                        "search", "it has no environment until it has run", "Give the results of \"solve --json\".");
            }
            if (isWanted(job.index())) {
                choose(solve.environment());
                job.warnings().forEach(console()::note);
            }
        });
    }

    /** A file that does not even begin with a result was meant as a submission, and is refused as one. */
    private void readResults(Source source, InvalidInputException asSubmission) {
        AtomicBoolean begun = new AtomicBoolean();
        try {
            ResultFile.forEach(source, document -> {
                begun.set(true);
                if (index == null || isWanted(document.get("index").integer())) {
                    choose(ResultJson.read(document).requireEnvironment());
                }
            });
        } catch (InvalidInputException asResults) {
            throw begun.get() ? asResults : asSubmission;
        }
    }

    private boolean isWanted(int position) {
        return index == null || index == position;
    }

    private void choose(Environment environment) {
        if (!chosen.isEmpty()) {
            throw new InvalidInputException(
                    "",
                    "a program is about one environment, and there are several",
                    index == null ? "Choose one with --index." : "Give a file of one batch.");
        }
        chosen.add(environment);
    }
}
