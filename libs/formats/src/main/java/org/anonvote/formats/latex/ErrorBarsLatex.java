package org.anonvote.formats.latex;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.words.ErrorBars;
import org.anonvote.formats.words.Estimated;
import org.anonvote.model.Environment;
import org.anonvote.model.Solution;

/** An answer and its 95% intervals, as one table for a paper. */
final class ErrorBarsLatex {
    private static final int COLUMNS = 3;

    private ErrorBarsLatex() {}

    static String of(Result result, Solution solution, ErrorBars bars) {
        StringBuilder table = new StringBuilder(Tabular.NEEDS)
                .append(Tabular.comments(result.warnings()))
                .append(Tabular.comments(bars.notes()))
                .append(Tabular.begin(COLUMNS));
        String name = result.name();
        table.append(Tabular.header(List.of(name == null ? "" : Tabular.text(name), "Estimate", "95\\% interval")));
        for (Estimated figure : Estimated.values()) {
            figure.in(solution)
                    .ifPresent(estimate -> table.append(Tabular.row(List.of(
                            figure.label(),
                            number(figure.text(estimate)),
                            bars.range(figure).map(ErrorBarsLatex::number).orElse(Tabular.UNKNOWN)))));
        }
        return table.append(Tabular.end(notes(solution, bars).stream()
                        .map(note -> Tabular.span(COLUMNS, "\\footnotesize " + note))
                        .toList()))
                .toString();
    }

    private static List<String> notes(Solution solution, ErrorBars bars) {
        Environment environment = solution.environment();
        List<String> notes = new ArrayList<>();
        notes.add("Percentile bootstrap of the respondents: " + bars.draws() + " draws, seed " + bars.seed() + ".");
        notes.add("The threshold is of " + environment.agents() + " votes"
                + (environment.hasNeutral() ? ", if nobody abstains." : "."));
        if (environment.questionCount() > 1) {
            notes.add("One rule serves all " + environment.questionCount() + " questions, which are drawn apart.");
        }
        if (!environment.restrictions().isEmpty()) {
            notes.add("The anonymous rule is restricted by " + Tabular.keys(environment.restrictions()) + ".");
        }
        if (solution.status() instanceof Solution.Bounded || solution.welfare().hasBrackets()) {
            notes.add("An estimate in brackets is proved to lie between them.");
        }
        return notes;
    }

    /** Sets a figure or a range in math mode, with its bounds in words turned into signs. */
    private static String number(String text) {
        return Tabular.number(
                text.replace("%", "\\%").replaceAll("less than |under ", "{<}").replace("over ", "{>}"));
    }
}
