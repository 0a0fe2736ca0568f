package org.anonvote.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.text.Words;
import org.anonvote.formats.words.Figures;
import org.anonvote.model.Ratio;
import org.apache.commons.numbers.fraction.BigFraction;

/** How far a survey's answer would move with another sample, from the summary of its bootstrap. */
final class BootstrapReport {
    private static final int BAR = 24;

    private BootstrapReport() {}

    static void write(Page page, Node summary) {
        long draws = BatchReport.count(summary, "finished") - BatchReport.count(summary, "failed");
        if (draws == 0) {
            return;
        }
        List<List<String>> thresholds = new ArrayList<>();
        thresholds.add(List.of("threshold", "best in", "", ""));
        for (Node best : summary.get("bestThresholds").items()) {
            BigFraction share = BigFraction.of(best.get("count").longInteger(), draws);
            thresholds.add(List.of(
                    best.get("threshold").string(),
                    Words.count(best.get("count").longInteger()),
                    Figures.percent(share),
                    Figures.bar(share.doubleValue(), BAR)));
        }
        page.paragraph("How often each threshold is best, when none abstain, in "
                        + Figures.counted(draws, "draw", "draws") + " of the respondents")
                .table(">>><", thresholds);
        List<List<String>> intervals = new ArrayList<>();
        intervals.add(List.of("", "from", "median", "to", ""));
        for (Figure level : Figure.WELFARE) {
            String name = level == Figure.FIRST_BEST ? "first best" : level.key();
            row(name, summary.get("welfare").get(level.key()), draws, false).ifPresent(intervals::add);
        }
        Node ratios = summary.get("ratios");
        row("cost of anonymity", ratios.get(Ratio.ORDINAL_OVER_WEIGHTED.key()), draws, true)
                .ifPresent(intervals::add);
        row("left by the cardinal rule", ratios.get(Ratio.CARDINAL_OVER_WEIGHTED.key()), draws, true)
                .ifPresent(intervals::add);
        page.paragraph("95% intervals").table("<>>><", intervals);
        page.line("The cost of anonymity is the share of the weighted rule's welfare that the best majority rule loses."
                + " Each draw has its own best rules. The intervals cover sampling error only.");
    }

    /** @param asLoss whether to give what the ratio lacks of 1 */
    private static Optional<List<String>> row(String name, Node figure, long draws, boolean asLoss) {
        Function<Node, String> text = number -> asLoss
                ? Figures.percent(BigFraction.ONE.subtract(number.fraction()))
                : Figures.decimal(number.approximately());
        long count = BatchReport.count(figure, "count");
        return figure.find("interval95")
                .map(interval -> List.of(
                        name,
                        text.apply(interval.get(asLoss ? "to" : "from")),
                        text.apply(figure.get("quantiles").get("p50")),
                        text.apply(interval.get(asLoss ? "from" : "to")),
                        count < draws ? "in the " + Words.count(count) + " that have it" : ""));
    }
}
