package org.anonvote.formats.rule;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Json;
import org.anonvote.model.Evaluation;
import org.anonvote.model.Judgement;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Writes the fields of the answer to a request to evaluate. */
record JudgementWriter(JsonGenerator out, EvaluationRequest request, Judgement judgement) {
    void write() throws IOException {
        Evaluation evaluation = judgement.evaluation();
        Json.quantity(out, "welfare", evaluation.welfare());
        out.writeBooleanField("incentiveCompatible", evaluation.incentiveCompatible());
        out.writeBooleanField("overridesUnanimity", evaluation.overridesUnanimity());
        out.writeArrayFieldStart("interim");
        for (List<BigFraction> type : evaluation.interim()) {
            quantities(type);
        }
        out.writeEndArray();
        lies(evaluation);
        out.writeFieldName("payoffs");
        quantities(evaluation.payoffs());
        nullable("reformProbability", evaluation.reformProbability());
        if (!evaluation.power().isEmpty()) {
            power(evaluation.power());
        }
        levels();
        rival("bestMajority", judgement.bestMajority());
        if (judgement.believedMajority() != null) {
            rival("believedMajority", judgement.believedMajority());
        }
        RuleVerdict verdict = RuleVerdict.of(request, judgement);
        out.writeObjectFieldStart("verdict");
        out.writeStringField("lead", verdict.lead());
        out.writeStringField("detail", verdict.detail());
        out.writeStringField("incentives", verdict.incentives());
        Json.optional(out, "unanimity", verdict.unanimity());
        out.writeEndObject();
        Json.warnings(out, request.warnings());
        EnvironmentJson.write(out, request.environment());
    }

    private void lies(Evaluation evaluation) throws IOException {
        out.writeArrayFieldStart("lies");
        for (Evaluation.Lie lie : evaluation.lies()) {
            lie(lie);
        }
        out.writeEndArray();
        out.writeFieldName("mostProfitableLie");
        Optional<Evaluation.Lie> best = evaluation.mostProfitableLie();
        if (best.isPresent()) {
            lie(best.get());
        } else {
            out.writeNull();
        }
    }

    private void lie(Evaluation.Lie lie) throws IOException {
        out.writeStartObject();
        out.writeNumberField("type", lie.type());
        Json.optional(
                out, "typeName", request.environment().types().get(lie.type()).name());
        out.writeStringField("value", Json.exact(lie.value()));
        out.writeStringField("report", Json.exact(lie.report()));
        Json.quantity(out, "gain", lie.gain());
        out.writeEndObject();
    }

    private void power(List<Evaluation.Power> types) throws IOException {
        out.writeArrayFieldStart("power");
        for (Evaluation.Power power : types) {
            out.writeStartObject();
            Json.quantity(out, "penrose", power.penrose());
            Json.quantity(out, "banzhaf", power.banzhaf());
            Json.quantity(out, "shapleyShubik", power.shapleyShubik());
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private void levels() throws IOException {
        out.writeObjectFieldStart("levels");
        for (ComparedLevel level : ComparedLevel.values()) {
            nullable(level.key(), level.welfare(judgement).orElse(null));
        }
        out.writeEndObject();
        out.writeObjectFieldStart("reaches");
        for (ComparedLevel level : ComparedLevel.values()) {
            nullable(level.key(), level.reached(judgement).orElse(null));
        }
        out.writeEndObject();
    }

    private void rival(String field, Judgement.Rival rival) throws IOException {
        out.writeObjectFieldStart(field);
        out.writeNumberField("threshold", rival.rule().threshold());
        if (!rival.rule().votesNeeded().isEmpty()) {
            out.writeArrayFieldStart("votesNeeded");
            for (int votes : rival.rule().votesNeeded()) {
                out.writeNumber(votes);
            }
            out.writeEndArray();
        }
        Json.quantity(out, "welfare", rival.welfare());
        out.writeFieldName("payoffs");
        quantities(rival.payoffs());
        out.writeEndObject();
    }

    private void quantities(List<BigFraction> numbers) throws IOException {
        out.writeStartArray();
        for (BigFraction number : numbers) {
            Json.quantity(out, number);
        }
        out.writeEndArray();
    }

    private void nullable(String field, @Nullable BigFraction number) throws IOException {
        if (number == null) {
            out.writeNullField(field);
        } else {
            Json.quantity(out, field, number);
        }
    }
}
