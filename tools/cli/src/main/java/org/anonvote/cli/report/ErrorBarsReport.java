package org.anonvote.cli.report;

import java.util.ArrayList;
import java.util.List;
import org.anonvote.formats.words.ErrorBars;
import org.anonvote.formats.words.Estimated;
import org.anonvote.formats.words.Figures;
import org.anonvote.model.Solution;

/** An answer's figures beside their 95% intervals. */
final class ErrorBarsReport {
    private ErrorBarsReport() {}

    static void write(Page page, Solution solution, ErrorBars bars) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "estimate", "95% interval"));
        for (Estimated figure : Estimated.values()) {
            figure.in(solution)
                    .ifPresent(estimate -> rows.add(List.of(
                            figure.label(),
                            figure.text(estimate),
                            bars.range(figure).orElse(Figures.UNKNOWN))));
        }
        page.paragraph("Error bars, from " + Figures.counted(bars.draws(), "draw", "draws")
                + " of the respondents with seed " + bars.seed());
        page.table("<><", rows);
        page.line("Each draw has its own best rules. The intervals cover sampling error only.");
    }
}
