package org.anonvote.formats.rule;

import java.util.Optional;
import java.util.function.Function;
import org.anonvote.formats.json.Binding;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonFields;
import org.anonvote.model.AgentType;
import org.anonvote.model.Evaluation;
import org.anonvote.model.EvaluationIntervals;
import org.anonvote.model.EvaluationIntervals.PowerIntervals;
import org.anonvote.model.Interval;
import org.anonvote.model.Judgement;
import org.jspecify.annotations.Nullable;

/**
 * Writes the fields of the answer to a request to evaluate. A figure that is not exact is null in its place, and its
 * interval has the same place under {@code brackets}.
 */
record JudgementWriter(EvaluationRequest request, Judgement judgement) {
    void write(JsonFields out) {
        EvaluationIntervals own = judgement.intervals();
        Json mostProfitableLie = Optional.ofNullable(judgement.evaluation())
                .flatMap(Evaluation::mostProfitableLie)
                .map(this::lie)
                .orElse(Json.NULL);
        out.put("welfare", ifExact(own.welfare()))
                .put("incentiveCompatible", own.incentiveCompatible())
                .put("overridesUnanimity", own.overridesUnanimity())
                .put("interim", Json.list(own.interim(), type -> Json.list(type, JudgementWriter::ifExact)))
                .put("lies", Json.list(own.lies(), this::lie))
                .put("mostProfitableLie", mostProfitableLie)
                .put("payoffs", Json.list(own.payoffs(), JudgementWriter::ifExact))
                .put("reformProbability", ifExact(own.reformProbability()))
                .nonEmpty("power", own.power(), JudgementWriter::exactPower)
                .put("levels", exactByLevel(level -> level.welfare(judgement)))
                .put("reaches", exactByLevel(level -> level.reached(judgement)))
                .optional("brackets", hasBrackets() ? Json.object(this::writeBrackets) : null, json -> json)
                .put("bestMajority", rival(judgement.bestMajority()))
                .optional("believedMajority", judgement.believedMajority(), JudgementWriter::rival)
                .optional(
                        "resolved",
                        ResolvedRule.of(request).map(ResolvedRule::json).orElse(null),
                        json -> json)
                .put("verdict", Binding.of(RuleVerdict.of(request, judgement)))
                .nonEmpty("warnings", request.warnings(), Json::of)
                .put("environment", EnvironmentJson.of(request.environment()));
    }

    private Json lie(Evaluation.Lie lie) {
        AgentType type = request.environment().types().get(lie.type());
        return Json.object(out -> out.put("type", lie.type())
                .optional("typeName", type.name(), Json::of)
                .optional("question", lie.question(), Json::of)
                .put("value", Json.exact(lie.value()))
                .put("report", Json.exact(lie.report()))
                .put("gain", Json.quantity(lie.gain())));
    }

    private boolean hasBrackets() {
        return judgement.evaluationBracket() != null
                || judgement.weightedBracket() != null
                || judgement.firstBestBracket() != null;
    }

    private void writeBrackets(JsonFields out) {
        EvaluationIntervals own = judgement.evaluationBracket();
        if (own != null) {
            out.put("welfare", Json.interval(own.welfare()))
                    .put("interim", Json.list(own.interim(), type -> Json.list(type, Json::interval)))
                    .put("payoffs", Json.list(own.payoffs(), Json::interval))
                    .put("reformProbability", Json.interval(own.reformProbability()))
                    .put("power", Json.list(own.power(), JudgementWriter::bracketedPower));
        }
        out.put("levels", bracketsByLevel(level -> level.welfare(judgement)))
                .put("reaches", bracketsByLevel(level -> level.reached(judgement)));
    }

    private static Json ifExact(@Nullable Interval figure) {
        return figure != null && figure.isExact() ? Json.quantity(figure.lower()) : Json.NULL;
    }

    private static Json exactPower(PowerIntervals power) {
        return Json.object(out -> out.put("penrose", ifExact(power.penrose()))
                .put("banzhaf", ifExact(power.banzhaf()))
                .put("shapleyShubik", ifExact(power.shapleyShubik())));
    }

    private static Json bracketedPower(PowerIntervals power) {
        return Json.object(out ->
                out.put("penrose", Json.interval(power.penrose())).put("banzhaf", Json.interval(power.banzhaf())));
    }

    private static Json exactByLevel(Function<ComparedLevel, Optional<Interval>> figure) {
        return Json.object(out -> {
            for (ComparedLevel level : ComparedLevel.values()) {
                out.put(level.key(), ifExact(figure.apply(level).orElse(null)));
            }
        });
    }

    private static Json bracketsByLevel(Function<ComparedLevel, Optional<Interval>> figure) {
        return Json.object(out -> {
            for (ComparedLevel level : ComparedLevel.values()) {
                figure.apply(level)
                        .filter(interval -> !interval.isExact())
                        .ifPresent(interval -> out.put(level.key(), Json.interval(interval)));
            }
        });
    }

    private static Json rival(Judgement.Rival rival) {
        return Json.object(out -> out.put("threshold", rival.rule().threshold())
                .nonEmpty("votesNeeded", rival.rule().votesNeeded(), Json::of)
                .put("welfare", Json.quantity(rival.welfare()))
                .put("payoffs", Json.list(rival.payoffs(), Json::quantity)));
    }
}
