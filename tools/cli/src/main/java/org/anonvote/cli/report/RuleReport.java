package org.anonvote.cli.report;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.anonvote.formats.rule.Decision;
import org.anonvote.formats.words.Figures;
import org.anonvote.model.Environment;
import org.anonvote.model.Solution;
import org.anonvote.model.proof.RuleTable;

/** A rule at work: its table, or one of its decisions. */
public final class RuleReport {
    private RuleReport() {}

    /** Hands out a line at a time, as a rule may have a million. */
    public static void table(Solution solution, Consumer<String> lines) {
        Environment environment = solution.environment();
        List<String> values = Figures.values(environment);
        int width = 2
                + Math.max(
                        String.valueOf(environment.agents()).length(),
                        values.stream().mapToInt(String::length).max().orElse(0));
        Function<List<?>, String> columns = cells -> cells.stream()
                .map(String::valueOf)
                .map(cell -> " ".repeat(width - cell.length()) + cell)
                .collect(Collectors.joining());
        RuleTable table = RuleTable.of(solution).requireListable();
        lines.accept("How many agents report each value. At every other tally the status quo stays.");
        lines.accept(columns.apply(values) + "   chance of reform");
        table.forEachNonZero((tally, probability) ->
                lines.accept(columns.apply(tally.counts()) + "   " + Figures.both(probability)));
    }

    public static String of(Decision decision) {
        Environment environment = decision.solution().environment();
        String neutrals = decision.neutrals() == 0 ? "" : ", " + decision.neutrals() + " neutral";
        return new Page()
                .table(
                        "<",
                        List.of(
                                List.of(
                                        "reports",
                                        Figures.reports(environment, decision.tally()) + "  (" + decision.supporters()
                                                + " of " + environment.agents() + " for the reform" + neutrals + ")"),
                                List.of("decision", Figures.decision(decision.probability())),
                                List.of("probability of reform", Figures.both(decision.probability())),
                                List.of("best majority rule", Figures.decision(decision.majorityProbability()))))
                .toString();
    }
}
