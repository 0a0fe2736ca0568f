package org.anonvote.cli.offline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.anonvote.cli.console.CommandPart;
import org.anonvote.cli.console.InputFile;
import org.anonvote.cli.console.SheetOption;
import org.anonvote.cli.report.CodingReport;
import org.anonvote.tables.SurveyPlan;
import org.anonvote.tables.Tabulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Counts a survey into an environment. Its options go to {@link SurveyPlan} by name, as the route's parameters do. */
@Command(
        name = "tabulate",
        header = "Turn a survey with one row for each respondent into an environment.",
        description = "A COLUMN is a header or a number from 1. Headers and labels match in any letter case. Rows with"
                + " an empty, NA or skipped cell are left out. Standard error shows each answer's value and count, and what was"
                + " left out. Doubts also go into the environment's notes, and so reach the result.",
        footer = {
            "",
            "Example, for answers from 1 to 5:",
            "  anonvote tabulate poll.csv --group region --answer rating --scale 1..5 --seats 9 | anonvote solve -",
            "",
            "One standing rule for three questions, of which the last is worded the other way round:",
            "  anonvote tabulate poll.csv --group region --answer q1 --answer q2 --answer q3 \\",
            "      --reverse q3 --scale 1..5 --seats 9 | anonvote solve -"
        })
public final class TabulateCommand extends CommandPart implements Runnable {
    @Parameters(paramLabel = "FILE", description = "The survey, as CSV or .xlsx; - for standard input.")
    String file = "";

    @Option(names = "--group", paramLabel = "COLUMN", description = "Required. Each of its labels becomes a type.")
    String group = "";

    @Option(
            names = "--answer",
            paramLabel = "COLUMN",
            description =
                    "Required. What each thinks of the reform. Repeat it for an agenda, with a question for each.")
    List<String> answers = new ArrayList<>();

    @Option(
            names = "--reverse",
            paramLabel = "COLUMN",
            description = "An answer that is worded the other way round. Its values change their sign.")
    List<String> reversed = new ArrayList<>();

    @Option(
            names = "--strength",
            paramLabel = "COLUMN",
            description = "Its value multiplies the answer's. Give one for each --answer, or none.")
    List<String> strengths = new ArrayList<>();

    @Option(names = "--weight", paramLabel = "COLUMN", description = "Survey weights.")
    String weight = "";

    @Option(names = "--count", paramLabel = "COLUMN", description = "How many people each row stands for.")
    String count = "";

    @Option(
            names = "--scale",
            paramLabel = "LOW..HIGH",
            description =
                    "The valid codes of a numeric answer. Other numbers are left out, and the middle is the midpoint.")
    String scale = "";

    @Option(names = "--value", paramLabel = "LABEL=NUMBER", description = "The value of an answer or a strength.")
    List<String> values = new ArrayList<>();

    @Option(names = "--strength-value", paramLabel = "LABEL=NUMBER", description = "The same, for a strength only.")
    List<String> strengthValues = new ArrayList<>();

    @Option(names = "--midpoint", paramLabel = "X", description = "A numeric answer's value is the answer less X.")
    String midpoint = "";

    @Option(names = "--skip", paramLabel = "LABEL", description = "Leave out the rows with this answer or group.")
    List<String> skips = new ArrayList<>();

    @Option(names = "--skip-in", paramLabel = "COLUMN=LABEL", description = "The same, in one column only.")
    List<String> skipsIn = new ArrayList<>();

    @Option(
            names = "--seats",
            paramLabel = "N|GROUP=N",
            description = "Required. A total, to share in proportion to the groups' weights, or once for each group.")
    List<String> seats = new ArrayList<>();

    @Option(names = "--json", description = "Print the environment, the notes and the coding as one document.")
    boolean json;

    /** The plan reads it by its name, as it does the others. */
    @Mixin
    SheetOption sheet = new SheetOption();

    @Override
    public void run() {
        SurveyPlan plan = new SurveyPlan(SurveyPlan.OPTIONS.stream()
                .flatMap(name -> spec.findOption("--" + name).originalStringValues().stream()
                        .map(text -> Map.entry(name, text)))
                .toList());
        Tabulation tabulation = Tabulation.of(InputFile.open(file, console()), plan);
        if (json) {
            console().println(tabulation.jsonWithNotes());
            return;
        }
        List<String> notes = tabulation.notes();
        console().note(notes.get(0) + "\n\n" + CodingReport.of(tabulation.coding()));
        notes.stream().skip(1).forEach(console()::note);
        console().println(tabulation.json());
    }
}
