package org.anonvote.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anonvote.formats.rule.ComparedLevel;
import org.anonvote.formats.rule.EvaluationRequest;
import org.anonvote.formats.rule.RuleVerdict;
import org.anonvote.formats.text.Words;
import org.anonvote.formats.words.Differences;
import org.anonvote.formats.words.Figures;
import org.anonvote.formats.words.Verdict;
import org.anonvote.model.Environment;
import org.anonvote.model.Evaluation;
import org.anonvote.model.EvaluationIntervals;
import org.anonvote.model.EvaluationIntervals.PowerIntervals;
import org.anonvote.model.Interval;
import org.anonvote.model.Judgement;

/** A user's own rule: the verdict first, then its welfare beside the levels, who gains, who has power, who lies. */
public final class JudgementReport {
    private final Page page = new Page();
    private final Environment environment;
    private final Judgement judgement;
    private final EvaluationIntervals evaluation;

    private JudgementReport(Environment environment, Judgement judgement) {
        this.environment = environment;
        this.judgement = judgement;
        evaluation = judgement.intervals();
    }

    public static String of(EvaluationRequest request, Judgement judgement) {
        return new JudgementReport(request.environment(), judgement)
                .write(RuleVerdict.of(request, judgement), request.warnings());
    }

    private String write(RuleVerdict verdict, List<String> warnings) {
        if (environment.name() != null) {
            page.line(Words.printable(environment.name()));
        }
        if (verdict.resolved() != null) {
            page.paragraph(verdict.resolved());
        }
        page.paragraph(verdict.lead() + " " + verdict.detail());
        page.paragraph(verdict.incentives());
        if (verdict.unanimity() != null) {
            page.paragraph("Warning: " + verdict.unanimity());
        }
        warnings.forEach(warning -> page.paragraph("Note: " + Words.printable(warning)));
        if (verdict.precision() != null) {
            page.paragraph(verdict.precision());
        }
        Interval welfare = evaluation.welfare();
        page.paragraph("Expected welfare if all report truthfully: "
                + (welfare.isExact() ? Figures.both(welfare.lower()) : Figures.decimal(welfare)));
        page.line("Chance of reform: " + Figures.percent(evaluation.reformProbability()));
        levels();
        payoffs();
        if (!evaluation.power().isEmpty()) {
            power();
        }
        interim();
        if (!evaluation.incentiveCompatible()) {
            lies();
        }
        ResultReport.describe(page, environment);
        return page.toString();
    }

    private void levels() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "welfare", "this rule reaches"));
        rows.add(List.of("this rule", Figures.decimal(evaluation.welfare())));
        Judgement.Rival believed = judgement.believedMajority();
        if (believed != null) {
            rows.add(List.of("majority rule that its beliefs favour", Figures.decimal(believed.welfare())));
        }
        for (ComparedLevel level : ComparedLevel.values()) {
            rows.add(List.of(
                    level.rule() + (level == ComparedLevel.CARDINAL ? Verdict.clause(environment.restrictions()) : ""),
                    level.welfare(judgement).map(Figures::decimal).orElse(Figures.UNKNOWN),
                    level.reached(judgement)
                            .filter(share -> share.lower().signum() >= 0)
                            .map(Figures::percent)
                            .orElse("")));
        }
        page.paragraph("Beside the four levels").table("<>", rows);
        if (Stream.of(ComparedLevel.values())
                .anyMatch(level -> level.welfare(judgement).isEmpty())) {
            page.line("A level with a dash takes too long to work out here. It lies between those around it;"
                    + " \"anonvote solve\" takes the time, or says what is too large.");
        }
    }

    private void payoffs() {
        page.paragraph("What an agent expects to gain");
        page.byType("<>", environment, List.of("this rule", "best majority rule", "difference"), t -> {
            Interval own = evaluation.payoffs().get(t);
            Interval majority = Interval.of(judgement.bestMajority().payoffs().get(t));
            return List.of(Figures.decimal(own), Figures.decimal(majority), Figures.decimal(own.minus(majority)));
        });
    }

    private void power() {
        page.paragraph("The voting power of one agent");
        page.byType("<>", environment, List.of("Penrose", "Banzhaf", "Shapley-Shubik"), t -> {
            PowerIntervals power = evaluation.power().get(t);
            Interval shapleyShubik = power.shapleyShubik();
            return List.of(
                    simple(power.penrose()),
                    simple(power.banzhaf()),
                    shapleyShubik == null ? Figures.UNKNOWN : simple(shapleyShubik));
        });
    }

    private void interim() {
        page.paragraph("The chance of reform that an agent expects after each report");
        page.byType(
                "<>",
                environment,
                ResultReport.valueHeads(environment),
                t -> evaluation.interim().get(t).stream()
                        .map(JudgementReport::simple)
                        .toList());
    }

    private void lies() {
        List<String> values = Figures.values(environment);
        Function<Evaluation.Lie, List<String>> row = lie -> List.of(
                Figures.typeName(environment, lie.type())
                        + (lie.question() == null ? "" : ", on " + Figures.questionName(environment, lie.question())),
                values.get(environment.values().indexOf(lie.value())),
                values.get(environment.values().indexOf(lie.report())),
                Differences.isNegligible(lie) ? Differences.NEGLIGIBLE + " of its value" : Figures.simple(lie.gain()));
        page.paragraph("Who gains by which lie");
        page.table("<>", List.of("", "true value", "best lie", "gain"), evaluation.lies(), row);
    }

    private static String simple(Interval figure) {
        return figure.isExact() ? Figures.simple(figure.lower()) : Figures.decimal(figure);
    }
}
