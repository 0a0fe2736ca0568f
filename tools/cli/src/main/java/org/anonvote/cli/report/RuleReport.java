package org.anonvote.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.anonvote.formats.rule.Decision;
import org.anonvote.formats.rule.EvaluationRequest;
import org.anonvote.formats.text.Words;
import org.anonvote.formats.words.Figures;
import org.anonvote.model.Environment;
import org.anonvote.model.Evaluation;
import org.anonvote.model.Solution;
import org.anonvote.model.proof.RuleTable;

/** A rule at work: its table, one of its decisions, or the verdict on a user's own. */
public final class RuleReport {
    private RuleReport() {}

    /** Hands out a line at a time, as a rule may have a million. */
    public static void table(Solution solution, Consumer<String> lines) {
        Environment environment = solution.environment();
        List<String> values = environment.values().stream().map(Figures::value).toList();
        int width = 2
                + Math.max(
                        String.valueOf(environment.agents()).length(),
                        values.stream().mapToInt(String::length).max().orElse(0));
        Function<List<?>, String> columns = cells -> cells.stream()
                .map(String::valueOf)
                .map(cell -> " ".repeat(width - cell.length()) + cell)
                .collect(Collectors.joining());
        RuleTable table = RuleTable.of(solution);
        lines.accept("How many agents report each value. At every other tally the status quo stays.");
        lines.accept(columns.apply(values) + "   chance of reform");
        table.forEachNonZero((tally, probability) ->
                lines.accept(columns.apply(tally.counts()) + "   " + Figures.both(probability)));
    }

    public static String of(Decision decision) {
        Environment environment = decision.solution().environment();
        return new Page()
                .table(
                        "<",
                        List.of(
                                List.of(
                                        "reports",
                                        Figures.reports(environment, decision.tally()) + "  (" + decision.supporters()
                                                + " of " + environment.agents() + " for the reform)"),
                                List.of("decision", Figures.decision(decision.probability())),
                                List.of("probability of reform", Figures.both(decision.probability())),
                                List.of("best majority rule", Figures.decision(decision.majorityProbability()))))
                .toString();
    }

    public static String of(EvaluationRequest request, Evaluation evaluation) {
        Environment environment = request.environment();
        Page page = new Page();
        if (environment.name() != null) {
            page.line(Words.printable(environment.name()));
        }
        ResultReport.describe(page, environment);
        page.paragraph(
                evaluation.incentiveCompatible()
                        ? "The rule is incentive compatible: nobody gains by lying."
                        : "The rule is NOT incentive compatible.");
        page.line("Expected welfare if all report truthfully: " + Figures.both(evaluation.welfare()));
        List<List<String>> interim = new ArrayList<>();
        interim.add(
                Stream.concat(Stream.of("report"), environment.values().stream().map(Figures::value))
                        .toList());
        for (int t = 0; t < environment.types().size(); t++) {
            interim.add(Stream.concat(
                            Stream.of(Figures.typeName(environment, t)),
                            evaluation.interim().get(t).stream().map(Figures::simple))
                    .toList());
        }
        page.paragraph("The chance of reform that an agent expects after each report")
                .table("<>", interim);
        if (!evaluation.incentiveCompatible()) {
            List<List<String>> lies = new ArrayList<>();
            lies.add(List.of("", "true value", "best lie", "gain"));
            for (Evaluation.Lie lie : evaluation.lies()) {
                lies.add(List.of(
                        Figures.typeName(environment, lie.type()),
                        Figures.value(lie.value()),
                        Figures.value(lie.report()),
                        Figures.simple(lie.gain())));
            }
            page.paragraph("Who gains by which lie").table("<>", lies);
        }
        if (evaluation.overridesUnanimity()) {
            page.paragraph("Warning: this rule overrides unanimity. It can reform when all are against, or keep the"
                    + " status quo when all are for.");
        }
        request.warnings().forEach(warning -> page.paragraph("Note: " + warning));
        return page.toString();
    }
}
