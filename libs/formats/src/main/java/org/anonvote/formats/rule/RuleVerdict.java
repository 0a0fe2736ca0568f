package org.anonvote.formats.rule;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anonvote.formats.words.Differences;
import org.anonvote.formats.words.Figures;
import org.anonvote.formats.words.MajorityWords;
import org.anonvote.formats.words.Verdict;
import org.anonvote.model.Environment;
import org.anonvote.model.Evaluation;
import org.anonvote.model.EvaluationIntervals;
import org.anonvote.model.Interval;
import org.anonvote.model.Judgement;
import org.anonvote.model.OwnRule;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What the judgement of a rule comes to, in the words that the report prints and the API serves to the page.
 *
 * @param lead how near the rule comes to the best, as one sentence
 * @param detail how it stands to the majority rules
 * @param incentives who gains most by lying, if anyone does
 * @param unanimity a warning, if the rule overrides it
 * @param resolved what the rule's quotas, threshold or quorum came to, if it has any
 * @param precision which figures are proved intervals, if any are
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record RuleVerdict(
        String lead,
        String detail,
        String incentives,
        @Nullable String unanimity,
        @Nullable String resolved,
        @Nullable String precision) {
    /** A verdict whose figures are all exact. */
    public RuleVerdict(
            String lead, String detail, String incentives, @Nullable String unanimity, @Nullable String resolved) {
        this(lead, detail, incentives, unanimity, resolved, null);
    }

    /** A verdict on a rule that has no quota, threshold or quorum. */
    public RuleVerdict(String lead, String detail, String incentives, @Nullable String unanimity) {
        this(lead, detail, incentives, unanimity, null);
    }

    public static RuleVerdict of(EvaluationRequest request, Judgement judgement) {
        Environment environment = request.environment();
        EvaluationIntervals own = judgement.intervals();
        Judgement.Rival best = judgement.bestMajority();
        Judgement.Rival believed = judgement.believedMajority();
        String detail = beside("the best majority rule", best, own.welfare(), environment);
        if (believed != null && !believed.rule().equals(best.rule())) {
            detail += " " + beside("the majority rule that its beliefs favour", believed, own.welfare(), environment);
        }
        return new RuleVerdict(
                lead(request, judgement),
                detail,
                incentives(environment, judgement),
                own.overridesUnanimity() ? unanimity(request) : null,
                ResolvedRule.of(request).map(ResolvedRule::sentence).orElse(null),
                precision(judgement));
    }

    private static String lead(EvaluationRequest request, Judgement judgement) {
        EvaluationIntervals own = judgement.intervals();
        Interval welfare = own.welfare();
        String rule = request.rule() instanceof OwnRule.FromResult ? "Here the solved rule" : "Your rule";
        String ending = own.incentiveCompatible() ? "." : ", if nobody lies.";
        if (welfare.upper().signum() < 0) {
            return rule + " does worse than never reforming" + ending;
        }
        return rule
                + Stream.of(ComparedLevel.WEIGHTED, ComparedLevel.FIRST_BEST)
                        .flatMap(level -> level
                                .reached(judgement)
                                .filter(share -> share.lower().signum() >= 0)
                                .map(share ->
                                        " reaches " + Figures.percent(share) + " of the " + level.rule() + "'s welfare")
                                .stream())
                        .findFirst()
                        .orElse(" has a welfare of " + Figures.decimal(welfare))
                + ending;
    }

    private static String beside(String name, Judgement.Rival rival, Interval welfare, Environment environment) {
        return "It has " + comparison(welfare, rival.welfare()) + " " + name + " ("
                + MajorityWords.brief(rival.rule(), environment.agents()) + ").";
    }

    private static String comparison(Interval welfare, BigFraction rival) {
        Interval other = Interval.of(rival);
        if (welfare.equals(other)) {
            return "the same welfare as";
        }
        boolean asShare = rival.signum() > 0 && welfare.lower().signum() >= 0;
        Function<Interval, String> amount = gap -> asShare ? Figures.percent(gap.over(other)) : Figures.decimal(gap);
        Interval lead = welfare.minus(other);
        if (asShare && Differences.isNegligible(lead.lower(), rival) && Differences.isNegligible(lead.upper(), rival)) {
            return "a welfare that differs by " + Differences.NEGLIGIBLE + " from that of";
        }
        if (lead.lower().signum() > 0) {
            return amount.apply(lead) + " more welfare than";
        }
        if (lead.upper().signum() < 0) {
            return amount.apply(other.minus(welfare)) + " less welfare than";
        }
        // The interval holds the rival's welfare, so it does not tell which of the two is ahead.
        BigFraction widest = lead.middle().signum() < 0 ? lead.lower().negate() : lead.upper();
        return "a welfare that differs by " + amount.apply(new Interval(BigFraction.ZERO, widest)) + " from that of";
    }

    private static @Nullable String precision(Judgement judgement) {
        List<String> bracketed = new ArrayList<>();
        if (judgement.evaluationBracket() != null) {
            bracketed.add("this rule");
        }
        Stream.of(ComparedLevel.values())
                .filter(level -> level.welfare(judgement)
                        .filter(welfare -> !welfare.isExact())
                        .isPresent())
                .forEach(level -> bracketed.add("the " + level.rule()));
        if (bracketed.isEmpty()) {
            return null;
        }
        String last = bracketed.remove(bracketed.size() - 1);
        return "The figures of " + (bracketed.isEmpty() ? "" : String.join(", ", bracketed) + " and ") + last
                + " would take too long to be exact. They are proved intervals, shown as the digits that both ends share or"
                + " as a range."
                + (judgement.evaluationBracket() == null
                        ? ""
                        : " The Shapley-Shubik index is left out, as it needs the exact count.");
    }

    private static String incentives(Environment environment, Judgement judgement) {
        Optional<Evaluation.Lie> best =
                Optional.ofNullable(judgement.evaluation()).flatMap(Evaluation::mostProfitableLie);
        if (best.isEmpty()) {
            return "The rule is incentive compatible: nobody gains by lying.";
        }
        Evaluation.Lie lie = best.get();
        if (judgement.intervals().lies().stream().allMatch(Differences::isNegligible)) {
            return "The rule is not exactly incentive compatible, but each lie moves the chance of reform by "
                    + Differences.NEGLIGIBLE + ", which is negligible.";
        }
        Integer question = lie.question();
        return "The rule is NOT incentive compatible. The most profitable lie: "
                + (question == null ? "" : "on " + Figures.questionName(environment, question) + ", ") + "an agent ("
                + Figures.typeName(environment, lie.type()) + ") whose value is " + Figures.value(lie.value())
                + " gains " + Figures.decimal(lie.gain()) + " by "
                + (lie.report().signum() == 0 ? "abstaining." : "reporting " + Figures.value(lie.report()) + ".");
    }

    private static String unanimity(EvaluationRequest request) {
        if (request.rule() instanceof OwnRule.Majorities || request.rule() instanceof OwnRule.Share) {
            return "When agents abstain, this rule can keep the status quo although all the others are for the reform.";
        }
        return Verdict.overriding(request.environment());
    }
}
