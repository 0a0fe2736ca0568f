package org.anonvote.cli.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.Figure;
import org.anonvote.formats.result.Finding;
import org.anonvote.formats.result.Headline;
import org.anonvote.formats.text.Words;
import org.anonvote.formats.words.Differences;
import org.anonvote.formats.words.Figures;
import org.anonvote.formats.words.Verdict;
import org.anonvote.model.Ratio;
import org.apache.commons.numbers.fraction.BigFraction;

/** Batches: the summary of one, and a list of many. It reads the API's documents, whoever wrote them. */
public final class BatchReport {
    /** A batch of up to this many results is listed in full. */
    public static final int LISTED = 25;

    private static final int BEST_SHOWN = 5;

    private BatchReport() {}

    /**
     * @param kind the batch's; empty for the summary of all batches
     * @param lines every result of a short batch; of a long one, any that failed
     * @param warned results whose warnings are to be told
     */
    public static String of(Node summary, String kind, List<Headline> lines, List<Headline> warned) {
        Page page = new Page();
        boolean listsAll = lines.size() == count(summary, "finished");
        if (listsAll && !lines.isEmpty()) {
            list(page, lines);
        }
        notes(page, warned);
        page.paragraph(counts(summary));
        ratios(page, summary);
        summary.find("groups").filter(groups -> !groups.items().isEmpty()).ifPresent(groups -> groups(page, summary));
        List<Headline> best = summary.get("best").items(Headline::read);
        if (kind.equals("bootstrap")) {
            BootstrapReport.write(page, summary);
        } else if (!listsAll && !best.isEmpty()) {
            list(page.paragraph("The largest gains"), best.subList(0, Math.min(BEST_SHOWN, best.size())));
        }
        List<Headline> failures =
                lines.stream().filter(line -> line.finding() == Finding.FAILED).toList();
        if (!listsAll && !failures.isEmpty()) {
            page.paragraph(failures.size() < count(summary, "failed") ? "The first failures" : "Failures");
            List<String> labels = PointLabels.ofResults(failures);
            page.table(
                    "><",
                    IntStream.range(0, failures.size())
                            .mapToObj(i -> List.of(
                                    String.valueOf(failures.get(i).index()), labels.get(i), bestRule(failures.get(i))))
                            .toList());
        }
        return page.toString();
    }

    /** Each warning once, at the first result that has it. Those of a sweep or a bootstrap come with every result. */
    private static void notes(Page page, List<Headline> warned) {
        Set<String> told = new HashSet<>();
        for (Headline line : warned) {
            line.warnings().stream()
                    .filter(told::add)
                    .forEach(warning -> page.line("Note on " + line.index() + ": " + Words.printable(warning)));
        }
    }

    /** A search's best environment, in full and as JSON to save. */
    public static String ofBest(Node best, Ratio maximized) {
        Headline headline = Headline.read(best);
        return "\nThe best environment found has " + maximized.key() + " = "
                + headline.decimal(Figure.of(maximized))
                + " (index " + headline.index() + ").\n\n" + ResultReport.of(best)
                + "\nTo solve it again, save this as a file:\n"
                + new String(best.get("environment").toJson(), StandardCharsets.UTF_8) + "\n";
    }

    /** What to say on standard error when the output itself is for a program. */
    public static Optional<String> shortfall(long bounded, long failed) {
        List<String> parts = new ArrayList<>();
        if (bounded > 0) {
            parts.add(Figures.counted(bounded, "result is", "results are")
                    + " only bounded, by the time limit, the gap or the size.");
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
            rows.add(List.of(
                    text.apply("id"),
                    text.apply("state"),
                    Words.count(count(batch, "finished")),
                    Words.count(count(batch, "size")),
                    Words.count(count(batch, "failed")),
                    text.apply("submittedAt").replaceFirst("T(\\d\\d:\\d\\d).*", " $1"),
                    text.apply("kind"),
                    Words.excerpt(text.apply("name"))));
        }
        return new Page().table("<<>>><", rows).toString();
    }

    /** One of the counts of a batch or a summary. */
    public static long count(Node document, String field) {
        return document.find(field).map(Node::longInteger).orElse(0L);
    }

    private static String counts(Node summary) {
        long bounded = count(summary, "bounded");
        long failed = count(summary, "failed");
        String counts = Figures.counted(count(summary, "finished"), "result", "results") + ": "
                + Words.count(count(summary, "optimal")) + " proved optimal"
                + (bounded == 0 ? "" : ", " + Words.count(bounded) + " only bounded")
                + (failed == 0 ? "" : ", " + Words.count(failed) + " failed") + ".";
        if (count(summary, "optimal") == 0) {
            return counts;
        }
        String rule = " A cardinal rule" + restrictions(summary);
        if (count(summary, "gains") == 0) {
            return counts + rule + " never beats the best majority rule.";
        }
        Node ratio = summary.get("ratios").get(Ratio.CARDINAL_OVER_ORDINAL.key());
        boolean isNegligible = count(ratio, "count") == count(summary, "optimal")
                && Differences.isNegligibleRatio(ratio.get("max").approximately());
        return counts + rule + " beats the best majority rule"
                + (isNegligible ? ", always by " + Differences.NEGLIGIBLE + "," : "") + " in "
                + Words.count(count(summary, "gains"))
                + " (" + share(summary) + "), and overrides unanimity in "
                + Words.count(count(summary, "overridesUnanimity")) + ".";
    }

    /** Names the restrictions of the optimal results, and how many have each if they differ. */
    private static String restrictions(Node summary) {
        List<Node> counts = summary.fields("restrictions");
        if (counts.stream().allMatch(count -> count.longInteger() == count(summary, "optimal"))) {
            return Verdict.clause(
                    EnvironmentJson.restrictions(counts.stream().map(Node::key).toList()::contains));
        }
        return counts.stream()
                .map(count -> count.key() + " in " + Words.count(count.longInteger()))
                .collect(Collectors.joining(", ", " within its environment's restrictions (", ")"));
    }

    private static String share(Node summary) {
        return count(summary, "optimal") == 0
                ? Figures.UNKNOWN
                : Figures.percent(BigFraction.of(count(summary, "gains"), count(summary, "optimal")));
    }

    private static void ratios(Page page, Node summary) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "mean", "min", "median", "p95", "p99", "max"));
        for (Node ratio : summary.get("ratios").fields()) {
            ratio.find("quantiles")
                    .ifPresent(quantiles -> rows.add(List.of(
                            ratio.key(),
                            decimal(ratio, "mean"),
                            decimal(ratio, "min"),
                            decimal(quantiles, "p50"),
                            decimal(quantiles, "p95"),
                            decimal(quantiles, "p99"),
                            decimal(ratio, "max"))));
        }
        if (rows.size() > 1) {
            page.paragraph("Ratios of welfare").table("<>", rows);
        }
    }

    private static void groups(Page page, Node summary) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "results", "with a gain", "mean cardinal/ordinal", "max", "mean loss recovered"));
        List<String> by = summary.get("by").items(Node::string);
        List<Node> groups = new ArrayList<>(summary.get("groups").items());
        by.stream()
                .map(name -> Comparator.<Node>comparingDouble(group -> group.get("key")
                        .get(name)
                        .find("min")
                        .map(Node::approximately)
                        .orElse(Double.NaN)))
                .reduce(Comparator::thenComparing)
                .ifPresent(groups::sort);
        List<Iterator<String>> labels = by.stream()
                .map(name -> PointLabels.ofGroups(groups, name).iterator())
                .toList();
        for (Node group : groups) {
            Node gain = group.get("ratios").get(Ratio.CARDINAL_OVER_ORDINAL.key());
            rows.add(List.of(
                    labels.stream().map(Iterator::next).collect(Collectors.joining(" ")),
                    Words.count(count(group, "finished")),
                    share(group),
                    decimal(gain, "mean"),
                    decimal(gain, "max"),
                    decimal(group.get("ratios").get(Ratio.LOSS_RECOVERED.key()), "mean")));
        }
        page.paragraph("By group").table("<>", rows);
    }

    private static void list(Page page, List<Headline> lines) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("index", "", "ordinal", "cardinal", "weighted", "first best", "card./ord.", "best rule"));
        Iterator<String> labels = PointLabels.ofResults(lines).iterator();
        for (Headline line : lines) {
            List<String> row = new ArrayList<>(List.of(String.valueOf(line.index()), labels.next()));
            Figure.WELFARE.forEach(level -> row.add(line.decimal(level)));
            row.add(line.decimal(Figure.CARDINAL_OVER_ORDINAL));
            Stream<String> notes = Stream.concat(
                    line.restrictions().stream().map(restriction -> "under " + restriction.key()),
                    line.overridesUnanimity() ? Stream.of("overrides unanimity") : Stream.empty());
            row.add(bestRule(line) + notes.map(note -> " (" + note + ")").collect(Collectors.joining()));
            rows.add(row);
        }
        page.table("><>>>>><", rows);
    }

    private static String bestRule(Headline line) {
        String threshold =
                "threshold " + line.bestThreshold() + (line.votesNeeded().isEmpty() ? "" : " if none abstain");
        return switch (line.finding()) {
            case FAILED -> "failed: " + line.reason();
            case BOUNDED -> "not proved: only bounded";
            case GAIN ->
                Differences.isNegligibleRatio(line.figure(Figure.CARDINAL_OVER_ORDINAL))
                        ? threshold + " (cardinal gains " + Differences.NEGLIGIBLE + ")"
                        : "cardinal";
            case NO_GAIN -> threshold;
        };
    }

    private static String decimal(Node node, String field) {
        return Figures.decimal(node.find(field).map(Node::approximately).orElse(null));
    }
}
