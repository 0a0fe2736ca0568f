package org.anonvote.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.result.ErrorBarsJson;
import org.anonvote.formats.result.Result;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.rule.Decision;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Words;
import org.anonvote.formats.words.Differences;
import org.anonvote.formats.words.ErrorBars;
import org.anonvote.formats.words.Figures;
import org.anonvote.formats.words.Verdict;
import org.anonvote.model.AgentType;
import org.anonvote.model.Departures;
import org.anonvote.model.Environment;
import org.anonvote.model.Interim;
import org.anonvote.model.Interval;
import org.anonvote.model.Solution;
import org.anonvote.model.WeightedRule;
import org.anonvote.model.Welfare;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** One result: the rule to adopt, how sure that is and what it costs; then the warnings; then the figures behind it. */
public final class ResultReport {
    private static final int BAR = 16;
    private static final int INTERVAL_DIGITS = 10;
    private static final int THRESHOLDS_SHOWN = 9;
    private static final int DEPARTURES_SHOWN = 10;

    private final Page page;
    private final Solution solution;
    private final Environment environment;
    private final Welfare welfare;
    private final Verdict verdict;

    private ResultReport(Page page, Solution solution) {
        this.page = page;
        this.solution = solution;
        this.environment = solution.environment();
        this.welfare = solution.welfare();
        this.verdict = Verdict.of(solution);
    }

    /** From a result's document, which may have error bars. */
    public static String of(Node document) {
        return of(ResultJson.read(document), ErrorBarsJson.read(document).orElse(null));
    }

    public static String of(Result result, @Nullable ErrorBars bars) {
        Page page = new Page();
        if (result.name() != null && !result.name().isBlank()) {
            page.line(Words.printable(result.name()));
        }
        if (!result.parameters().isEmpty()) {
            page.line(result.parameters().entrySet().stream()
                    .map(parameter -> parameter.getKey() + " = " + Figures.value(parameter.getValue()))
                    .collect(Collectors.joining(", ")));
        }
        if (result.outcome() instanceof Result.Failure failure) {
            page.line("This job failed: " + failure.reason());
            notes(page, result.warnings());
        }
        result.solution().ifPresent(solution -> new ResultReport(page, solution).write(result.warnings(), bars));
        return page.toString();
    }

    private static void notes(Page page, List<String> notes) {
        notes.forEach(note -> page.paragraph("Note: " + Words.printable(note)));
    }

    /** The committee as a table of each type's distribution. */
    static void describe(Page page, Environment environment) {
        String restrictions = Verdict.clause(environment.restrictions());
        String wanted = restrictions.isEmpty() ? ":" : " (wanted: a rule" + restrictions + "):";
        if (environment.isAgenda()) {
            AgendaReport.describe(page, environment, wanted);
            return;
        }
        page.paragraph(Figures.counted(environment.agents(), "agent", "agents")
                + ", and how likely each is to put each value on the reform" + wanted);
        boolean weighted = environment.types().stream()
                .anyMatch(type -> !type.welfareWeight().equals(BigFraction.ONE));
        List<String> heads = Page.joined(List.of("agents", weighted ? "welfare weight" : ""), valueHeads(environment));
        page.byType("<>", environment, heads, t -> {
            AgentType type = environment.types().get(t);
            return Page.joined(
                    List.of(String.valueOf(type.count()), weighted ? Figures.value(type.welfareWeight()) : ""),
                    type.probabilities().stream().map(Figures::percent).toList());
        });
    }

    static List<String> valueHeads(Environment environment) {
        return Figures.values(environment).stream().map(value -> "v = " + value).toList();
    }

    private void write(List<String> warnings, @Nullable ErrorBars bars) {
        page.line(verdict.lead());
        page.paragraph(verdict.certainty() + (bars == null ? "" : " " + bars.sentence(solution)));
        page.paragraph(verdict.cost());
        if (verdict.unanimity() != null) {
            page.paragraph("Warning: " + verdict.unanimity()
                    + " Set \"respectUnanimity\": true for the best rule that never does.");
        }
        notes(page, warnings);
        if (bars != null) {
            notes(page, bars.notes());
            ErrorBarsReport.write(page, solution, bars);
        }
        AgendaReport.questions(page, solution, verdict);
        levels();
        thresholds();
        influence();
        GainsReport.payoffs(page, solution);
        departures();
        GainsReport.certificate(page, solution);
        describe(page, environment);
    }

    private record Level(String name, String meaning, Interval welfare) {
        Level(String name, String meaning, BigFraction exact) {
            this(name, meaning, Interval.of(exact));
        }
    }

    private void levels() {
        List<Level> levels = new ArrayList<>();
        levels.add(new Level(
                "ordinal",
                "majority rule, threshold " + solution.bestThreshold()
                        + (environment.hasNeutral() ? " if none abstain" : ""),
                welfare.ordinal()));
        String rule = verdict.restrictions().isEmpty() ? "anonymous rule" : "anonymous rule so restricted";
        if (solution.status() instanceof Solution.Bounded bounded) {
            levels.add(new Level("cardinal", rule + ", at least", welfare.cardinal()));
            levels.add(new Level("cardinal", rule + ", at most", bounded.upperBound()));
        } else {
            levels.add(
                    new Level("cardinal", (verdict.restrictions().isEmpty() ? "any " : "") + rule, welfare.cardinal()));
        }
        if (welfare.tailored() != null) {
            levels.add(new Level("tailored", "a threshold for each question", welfare.tailored()));
        }
        levels.add(new Level("weighted", "without anonymity", welfare.weightedInterval()));
        welfare.firstBestInterval()
                .ifPresent(firstBest -> levels.add(new Level("first best", "if nobody could lie", firstBest)));
        BigFraction highest = levels.get(levels.size() - 1).welfare().middle();
        page.paragraph("Best expected welfare");
        page.table(
                "<<><",
                levels.stream()
                        .map(level -> List.of(
                                level.name(),
                                level.meaning(),
                                Figures.decimal(level.welfare()),
                                bar(level.welfare().middle(), highest),
                                exact(level)))
                        .toList());
    }

    /** A long fraction is left to the JSON, where it can be copied. */
    private static String exact(Level level) {
        Interval known = level.welfare();
        return known.isExact()
                ? Figures.shortFraction(known.lower()).orElse("")
                : "from " + Numerals.text(known.outward(INTERVAL_DIGITS).lower()) + " to "
                        + Numerals.text(known.outward(INTERVAL_DIGITS).upper());
    }

    private static String bar(BigFraction part, BigFraction whole) {
        return whole.signum() <= 0 ? "" : Figures.bar(part.divide(whole).doubleValue(), BAR);
    }

    private void thresholds() {
        int agents = environment.agents();
        int first = solution.firstThreshold();
        int last = Math.min(
                first + solution.thresholds().size() - 1,
                Math.max(THRESHOLDS_SHOWN, solution.bestThreshold() + THRESHOLDS_SHOWN / 2));
        List<List<String>> rows = new ArrayList<>();
        for (int k = Math.max(first, last - THRESHOLDS_SHOWN + 1); k <= last; k++) {
            BigFraction at = solution.thresholds().get(k - first);
            rows.add(List.of(k + " of " + agents, Figures.decimal(at), at.equals(welfare.ordinal()) ? "best" : ""));
        }
        page.paragraph("Welfare of majority rules" + (environment.hasNeutral() ? " that ignore abstentions" : "")
                + ", by the votes that reform needs" + (rows.size() < agents ? " (those near the best)" : ""));
        page.table(">><", rows);
        if (environment.hasNeutral()) {
            page.line("An agent abstains by reporting 0. The full schedule of the best majority rule, with "
                    + Figures.decimal(welfare.ordinal()) + ": " + verdict.majorityRule() + ".");
        }
    }

    private void influence() {
        boolean neutral = environment.hasNeutral();
        WeightedRule weighted = solution.weightedRule();
        List<String> heads = List.of(
                "if against (c-)",
                neutral ? "if neutral" : "",
                "if for (c+)",
                weighted == null ? "" : "weight",
                neutral && weighted != null ? "neutral weight" : "");
        page.paragraph("Influence: the chance of reform that an agent expects, "
                + (weighted == null ? "in the mean over the questions" : "and its weight without anonymity"));
        page.byType("<>", environment, heads, t -> {
            Interim interim = solution.interim().get(t);
            return List.of(
                    Figures.percent(interim.negative()),
                    interim.neutral() == null ? "" : Figures.percent(interim.neutral()),
                    Figures.percent(interim.positive()),
                    weighted == null ? "" : Figures.decimal(weighted.weights().get(t)),
                    neutral && weighted != null
                            ? Figures.decimal(weighted.neutralWeights().get(t))
                            : "");
        });
        if (weighted == null) {
            return;
        }
        page.line("The weighted rule reforms when its supporters' weights"
                + (neutral ? " and the neutral weights of those who abstain" : "") + " sum above "
                + Figures.decimal(weighted.quota()) + ".");
    }

    private void departures() {
        Departures departures = solution.departures();
        if (departures.count() == 0) {
            return;
        }
        List<Departures.Departure> shown =
                departures.likeliest().stream().limit(DEPARTURES_SHOWN).toList();
        page.paragraph("The best rule departs from the best majority rule at "
                + Figures.counted(departures.count(), "tally", "tallies")
                + (shown.size() < departures.count() ? "; these are the likeliest" : ""));
        page.table("<><<>", List.of("reports", "for", "majority rule", "best rule", "how often"), shown, departure -> {
            Decision decision = new Decision(solution, departure.tally(), departure.probability());
            return List.of(
                    Figures.reports(environment, decision.tally()),
                    String.valueOf(decision.supporters()),
                    Figures.decision(decision.majorityProbability()),
                    Figures.decision(decision.probability()),
                    Figures.percent(departure.chance()));
        });
        if (verdict.adoptsMajority()) {
            page.line("Together these departures gain " + Differences.NEGLIGIBLE + ", so they are not worth adopting.");
        }
    }
}
