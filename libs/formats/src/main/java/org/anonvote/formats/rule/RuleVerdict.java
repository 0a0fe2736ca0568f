package org.anonvote.formats.rule;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Optional;
import java.util.stream.Stream;
import org.anonvote.formats.words.Figures;
import org.anonvote.formats.words.MajorityWords;
import org.anonvote.formats.words.Verdict;
import org.anonvote.model.Environment;
import org.anonvote.model.Evaluation;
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
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record RuleVerdict(
        String lead,
        String detail,
        String incentives,
        @Nullable String unanimity,
        @Nullable String resolved) {
    /** A verdict on a rule that has no quota, threshold or quorum. */
    public RuleVerdict(String lead, String detail, String incentives, @Nullable String unanimity) {
        this(lead, detail, incentives, unanimity, null);
    }

    public static RuleVerdict of(EvaluationRequest request, Judgement judgement) {
        Environment environment = request.environment();
        Evaluation evaluation = judgement.evaluation();
        Judgement.Rival best = judgement.bestMajority();
        Judgement.Rival believed = judgement.believedMajority();
        String detail = beside("the best majority rule", best, evaluation, environment);
        if (believed != null && !believed.rule().equals(best.rule())) {
            detail += " " + beside("the majority rule that its beliefs favour", believed, evaluation, environment);
        }
        return new RuleVerdict(
                lead(request, judgement),
                detail,
                incentives(environment, evaluation),
                evaluation.overridesUnanimity() ? unanimity(request) : null,
                ResolvedRule.of(request).map(ResolvedRule::sentence).orElse(null));
    }

    private static String lead(EvaluationRequest request, Judgement judgement) {
        BigFraction welfare = judgement.evaluation().welfare();
        String rule = request.rule() instanceof OwnRule.FromResult ? "Here the solved rule" : "Your rule";
        String ending = judgement.evaluation().incentiveCompatible() ? "." : ", if nobody lies.";
        if (welfare.signum() < 0) {
            return rule + " does worse than never reforming" + ending;
        }
        return rule
                + Stream.of(ComparedLevel.WEIGHTED, ComparedLevel.FIRST_BEST)
                        .flatMap(level -> level
                                .reached(judgement)
                                .map(share ->
                                        " reaches " + Figures.percent(share) + " of the " + level.rule() + "'s welfare")
                                .stream())
                        .findFirst()
                        .orElse(" has a welfare of " + Figures.decimal(welfare))
                + ending;
    }

    private static String beside(String name, Judgement.Rival rival, Evaluation evaluation, Environment environment) {
        BigFraction lead = evaluation.welfare().subtract(rival.welfare());
        boolean asShare = rival.welfare().signum() > 0 && evaluation.welfare().signum() >= 0;
        String amount = asShare ? Figures.percent(lead.abs().divide(rival.welfare())) : Figures.decimal(lead.abs());
        return "It has "
                + (lead.signum() == 0
                        ? "the same welfare as "
                        : amount + (lead.signum() > 0 ? " more" : " less") + " welfare than ")
                + name + " (" + MajorityWords.brief(rival.rule(), environment.agents()) + ").";
    }

    private static String incentives(Environment environment, Evaluation evaluation) {
        Optional<Evaluation.Lie> best = evaluation.mostProfitableLie();
        if (best.isEmpty()) {
            return "The rule is incentive compatible: nobody gains by lying.";
        }
        Evaluation.Lie lie = best.get();
        return "The rule is NOT incentive compatible. The most profitable lie: an agent ("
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
