package org.anonvote.formats.rule;

import java.util.Optional;
import java.util.function.Function;
import org.anonvote.formats.json.Binding;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonFields;
import org.anonvote.model.AgentType;
import org.anonvote.model.Evaluation;
import org.anonvote.model.Judgement;
import org.apache.commons.numbers.fraction.BigFraction;

/** Writes the fields of the answer to a request to evaluate. */
record JudgementWriter(EvaluationRequest request, Judgement judgement) {
    void write(JsonFields out) {
        Evaluation evaluation = judgement.evaluation();
        out.put("welfare", Json.quantity(evaluation.welfare()))
                .put("incentiveCompatible", evaluation.incentiveCompatible())
                .put("overridesUnanimity", evaluation.overridesUnanimity())
                .put("interim", Json.list(evaluation.interim(), type -> Json.list(type, Json::quantity)))
                .put("lies", Json.list(evaluation.lies(), this::lie))
                .put(
                        "mostProfitableLie",
                        evaluation.mostProfitableLie().map(this::lie).orElse(Json.NULL))
                .put("payoffs", Json.list(evaluation.payoffs(), Json::quantity))
                .put("reformProbability", Json.quantity(evaluation.reformProbability()))
                .nonEmpty("power", evaluation.power(), Binding::of)
                .put("levels", byLevel(level -> level.welfare(judgement)))
                .put("reaches", byLevel(level -> level.reached(judgement)))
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
                .put("value", Json.exact(lie.value()))
                .put("report", Json.exact(lie.report()))
                .put("gain", Json.quantity(lie.gain())));
    }

    private static Json byLevel(Function<ComparedLevel, Optional<BigFraction>> figure) {
        return Json.object(out -> {
            for (ComparedLevel level : ComparedLevel.values()) {
                out.put(level.key(), Json.quantity(figure.apply(level).orElse(null)));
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
