package org.anonvote.cli.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.Status;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Ratio;
import org.anonvote.model.Solution;
import org.apache.commons.numbers.fraction.BigFraction;

/** Batches: the summary of one, and a list of many. */
public final class BatchReport {
    /** A batch of up to this many results is listed in full. */
    public static final int LISTED = 25;

    private static final int BEST_SHOWN = 5;

    private BatchReport() {}

    /** @param lines every result of a short batch; of a long one, any that failed */
    public static String of(Summary summary, List<Line> lines) {
        Page page = new Page();
        boolean listsAll = lines.size() == summary.finished();
        if (listsAll && !lines.isEmpty()) {
            list(page, lines);
            Set<String> told = new HashSet<>();
            for (Line line : lines) {
                line.warnings().stream()
                        .filter(told::add)
                        .forEach(warning -> page.line("Note on " + line.index() + ": " + Words.printable(warning)));
            }
        }
        page.paragraph(counts(summary));
        if (!summary.ratios().isEmpty()) {
            ratios(page, summary);
        }
        if (!summary.groups().isEmpty()) {
            groups(page, summary.groups());
        }
        if (!listsAll && !summary.best().isEmpty()) {
            page.paragraph("The largest gains");
            list(
                    page,
                    summary.best()
                            .subList(0, Math.min(BEST_SHOWN, summary.best().size())));
        }
        List<Line> failures =
                lines.stream().filter(line -> line.status() == Status.FAILED).toList();
        if (!listsAll && !failures.isEmpty()) {
            page.paragraph(failures.size() < summary.failed() ? "The first failures" : "Failures");
            page.table(
                    "><",
                    failures.stream()
                            .map(line -> List.of(String.valueOf(line.index()), line.label(), line.verdict()))
                            .toList());
        }
        return page.toString();
    }

    /** A search's best environment, in full and as JSON to save. */
    public static String ofBest(Result best, Ratio maximized) {
        Solution solution = best.solution().orElseThrow();
        String ratio = best.status() == Status.OPTIMAL || maximized == Ratio.ORDINAL_OVER_WEIGHTED
                ? maximized.of(solution.welfare()).map(Figures::decimal).orElse(Figures.UNKNOWN)
                : Figures.UNKNOWN;
        String wrapped = new String(
                Json.object(out -> EnvironmentJson.write(out, solution.environment())), StandardCharsets.UTF_8);
        return "\nThe best environment found has " + maximized.key() + " = " + ratio + " (index " + best.index()
                + ").\n\n" + ResultReport.of(best) + "\nTo solve it again, save this as a file:\n"
                + wrapped.substring(wrapped.indexOf(':') + 1, wrapped.length() - 1) + "\n";
    }

    /** What to say on standard error when the output itself is for a program. */
    public static Optional<String> shortfall(long bounded, long failed) {
        List<String> parts = new ArrayList<>();
        if (bounded > 0) {
            parts.add(Figures.counted(bounded, "result is", "results are") + " only bounded: the time limit passed.");
        }
        if (failed > 0) {
            parts.add(Figures.counted(failed, "job", "jobs") + " failed.");
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", parts));
    }

    /** From the API's batches. */
    public static String ofBatches(List<Node> batches) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("id", "state", "finished", "size", "failed", "submitted (UTC)", "kind", "name"));
        for (Node batch : batches) {
            Function<String, String> text = field -> batch.find(field)
                    .map(node -> Words.printable(node.string()))
                    .orElse("");
            Function<String, String> count = field ->
                    Words.count(batch.find(field).map(Node::longInteger).orElse(0L));
            rows.add(List.of(
                    text.apply("id"),
                    text.apply("state"),
                    count.apply("finished"),
                    count.apply("size"),
                    count.apply("failed"),
                    text.apply("submittedAt").replaceFirst("T(\\d\\d:\\d\\d).*", " $1"),
                    text.apply("kind"),
                    Words.excerpt(text.apply("name"))));
        }
        return new Page().table("<<>>><", rows).toString();
    }

    private static String counts(Summary summary) {
        String counts = Figures.counted(summary.finished(), "result", "results") + ": "
                + Words.count(summary.optimal()) + " proved optimal"
                + (summary.bounded() == 0 ? "" : ", " + Words.count(summary.bounded()) + " only bounded (out of time)")
                + (summary.failed() == 0 ? "" : ", " + Words.count(summary.failed()) + " failed") + ".";
        if (summary.optimal() == 0) {
            return counts;
        }
        if (summary.gains() == 0) {
            return counts + " A cardinal rule never beats the best majority rule.";
        }
        return counts + " A cardinal rule beats the best majority rule in " + Words.count(summary.gains()) + " ("
                + share(summary) + "), and overrides unanimity in " + Words.count(summary.overridesUnanimity()) + ".";
    }

    private static String share(Summary summary) {
        return summary.optimal() == 0
                ? Figures.UNKNOWN
                : Figures.percent(BigFraction.of(summary.gains(), summary.optimal()));
    }

    private static void ratios(Page page, Summary summary) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "mean", "min", "median", "p95", "p99", "max"));
        summary.ratios()
                .forEach((ratio, spread) -> rows.add(List.of(
                        ratio.key(),
                        Figures.decimal(spread.mean()),
                        Figures.decimal(spread.min()),
                        Figures.decimal(spread.median()),
                        Figures.decimal(spread.p95()),
                        Figures.decimal(spread.p99()),
                        Figures.decimal(spread.max()))));
        page.paragraph("Ratios of welfare").table("<>", rows);
    }

    private static void groups(Page page, Map<String, Summary> groups) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "results", "with a gain", "mean cardinal/ordinal", "max", "mean loss recovered"));
        groups.forEach((label, group) -> {
            Optional<Summary.Spread> gain = Optional.ofNullable(group.ratios().get(Ratio.CARDINAL_OVER_ORDINAL));
            Optional<Summary.Spread> recovered =
                    Optional.ofNullable(group.ratios().get(Ratio.LOSS_RECOVERED));
            rows.add(List.of(
                    label,
                    Words.count(group.finished()),
                    share(group),
                    Figures.decimal(gain.map(Summary.Spread::mean).orElse(null)),
                    Figures.decimal(gain.map(Summary.Spread::max).orElse(null)),
                    Figures.decimal(recovered.map(Summary.Spread::mean).orElse(null))));
        });
        page.paragraph("By group").table("<>", rows);
    }

    private static void list(Page page, List<Line> lines) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("index", "", "ordinal", "cardinal", "weighted", "first best", "card./ord.", "best rule"));
        for (Line line : lines) {
            List<String> row = new ArrayList<>(List.of(String.valueOf(line.index()), line.label()));
            for (String level : Headline.LEVELS) {
                boolean known = line.status() == Status.OPTIMAL || !level.equals("cardinal");
                row.add(Figures.decimal(known ? line.figures().get(level) : null));
            }
            row.add(Figures.decimal(line.ratio(Ratio.CARDINAL_OVER_ORDINAL)));
            row.add(line.verdict() + (line.overridesUnanimity() ? " (overrides unanimity)" : ""));
            rows.add(row);
        }
        page.table("><>>>>><", rows);
    }
}
