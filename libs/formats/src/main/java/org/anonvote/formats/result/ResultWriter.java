package org.anonvote.formats.result;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.SearchJson;
import org.anonvote.formats.json.TallyJson;
import org.anonvote.model.Certificate;
import org.anonvote.model.Departures;
import org.anonvote.model.Effort;
import org.anonvote.model.Environment;
import org.anonvote.model.Interim;
import org.anonvote.model.Payoffs;
import org.anonvote.model.Ratio;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.Welfare;
import org.anonvote.model.proof.RuleTable;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Writes a result's fields. All that {@link Headline} needs comes before {@code environment}, where it stops. */
final class ResultWriter {
    private final JsonGenerator out;
    private final boolean withTable;

    ResultWriter(JsonGenerator out, boolean withTable) {
        this.out = out;
        this.withTable = withTable;
    }

    void write(Result result) throws IOException {
        // Only a majority rule can have too many tallies to list, and that must be known before the first byte.
        result.solution()
                .filter(solution -> withTable && solution.rule() instanceof Rule.Majority)
                .ifPresent(solution -> RuleTable.of(solution).requireListable());
        out.writeNumberField("index", result.index());
        Json.optional(out, "name", result.name());
        out.writeStringField("status", result.status().key());
        if (result.outcome() instanceof Result.Answer answer) {
            Solution solution = answer.solved().solution();
            if (solution.status() instanceof Solution.Bounded bounded && bounded.stopped() != null) {
                out.writeStringField("stopped", bounded.stopped().key());
            }
            origin(result, solution.environment());
            headline(solution);
            effort(answer.solved().effort());
            EnvironmentJson.write(out, solution.environment());
            benchmarks(solution);
            behaviour(solution);
            certificate(solution.certificate());
            rule(solution);
        } else if (result.outcome() instanceof Result.Failure failure) {
            out.writeStringField("reason", failure.reason());
            origin(result, failure.environment());
            if (failure.environment() != null) {
                EnvironmentJson.write(out, failure.environment());
            }
        }
    }

    private void origin(Result result, @Nullable Environment environment) throws IOException {
        if (environment != null) {
            out.writeNumberField("agents", environment.agents());
        } else if (result.search() != null) {
            out.writeNumberField("agents", result.search().agents());
        }
        if (!result.parameters().isEmpty()) {
            out.writeObjectFieldStart("parameters");
            for (Map.Entry<String, BigFraction> parameter : result.parameters().entrySet()) {
                Json.quantity(out, parameter.getKey(), parameter.getValue());
            }
            out.writeEndObject();
        }
        Json.warnings(out, result.warnings());
        if (result.search() != null) {
            SearchJson.write(out, result.search());
        }
    }

    private void headline(Solution solution) throws IOException {
        Welfare welfare = solution.welfare();
        boolean optimal = solution.status() instanceof Solution.Optimal;
        out.writeObjectFieldStart("welfare");
        Json.quantity(out, "ordinal", welfare.ordinal());
        Json.quantity(out, "cardinal", welfare.cardinal());
        Json.quantity(out, "weighted", welfare.weighted());
        if (welfare.firstBest() == null) {
            out.writeNullField("firstBest");
        } else {
            Json.quantity(out, "firstBest", welfare.firstBest());
        }
        if (solution.status() instanceof Solution.Bounded bounded) {
            Json.quantity(out, "upperBound", bounded.upperBound());
        }
        out.writeEndObject();
        out.writeNumberField("bestThreshold", solution.bestThreshold());
        votesNeeded(solution.votesNeeded());
        if (optimal) {
            out.writeBooleanField("cardinalBeatsOrdinal", welfare.cardinalBeatsOrdinal());
        } else {
            out.writeNullField("cardinalBeatsOrdinal");
        }
        out.writeBooleanField("overridesUnanimity", solution.departures().overridesUnanimity());
        out.writeObjectFieldStart("ratios");
        for (Ratio ratio : Ratio.values()) {
            // The cardinal welfare of a bounded result is only a lower bound.
            Optional<BigFraction> known =
                    optimal || ratio == Ratio.ORDINAL_OVER_WEIGHTED ? ratio.of(welfare) : Optional.empty();
            if (known.isPresent()) {
                Json.quantity(out, ratio.key(), known.get());
            } else {
                out.writeNullField(ratio.key());
            }
        }
        out.writeEndObject();
    }

    private void votesNeeded(List<Integer> votes) throws IOException {
        if (!votes.isEmpty()) {
            out.writeFieldName("votesNeeded");
            out.writeArray(votes.stream().mapToInt(Integer::intValue).toArray(), 0, votes.size());
        }
    }

    private void quantities(String field, List<BigFraction> numbers) throws IOException {
        out.writeArrayFieldStart(field);
        for (BigFraction number : numbers) {
            Json.quantity(out, number);
        }
        out.writeEndArray();
    }

    private void payoffs(List<Payoffs> all) throws IOException {
        out.writeArrayFieldStart("payoffs");
        for (Payoffs payoffs : all) {
            out.writeStartObject();
            Json.quantity(out, "ordinal", payoffs.ordinal());
            Json.quantity(out, "cardinal", payoffs.cardinal());
            Json.quantity(out, "weighted", payoffs.weighted());
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private void effort(Effort effort) throws IOException {
        out.writeStringField("engine", effort.engine());
        out.writeObjectFieldStart("timings");
        millis("totalMillis", effort.total());
        millis("buildMillis", effort.build());
        millis("scipMillis", effort.scip());
        millis("finishMillis", effort.finish());
        millis("certifyMillis", effort.certify());
        out.writeNumberField("rounds", effort.rounds());
        out.writeNumberField("repairSteps", effort.repairSteps());
        out.writeEndObject();
    }

    private void millis(String field, Duration duration) throws IOException {
        out.writeNumberField(field, Math.round(TimeUnit.NANOSECONDS.convert(duration) / 1e3) / 1e3);
    }

    private void benchmarks(Solution solution) throws IOException {
        out.writeArrayFieldStart("thresholds");
        for (int i = 0; i < solution.thresholds().size(); i++) {
            out.writeStartObject();
            out.writeNumberField("threshold", solution.firstThreshold() + i);
            Json.quantity(out, "welfare", solution.thresholds().get(i));
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeObjectFieldStart("weightedRule");
        quantities("weights", solution.weightedRule().weights());
        if (!solution.weightedRule().neutralWeights().isEmpty()) {
            quantities("neutralWeights", solution.weightedRule().neutralWeights());
        }
        Json.quantity(out, "quota", solution.weightedRule().quota());
        out.writeEndObject();
    }

    private void behaviour(Solution solution) throws IOException {
        if (!solution.payoffs().isEmpty()) {
            payoffs(solution.payoffs());
        }
        out.writeArrayFieldStart("interim");
        for (Interim interim : solution.interim()) {
            out.writeStartObject();
            Json.quantity(out, "negative", interim.negative());
            if (interim.neutral() != null) {
                Json.quantity(out, "neutral", interim.neutral());
            }
            Json.quantity(out, "positive", interim.positive());
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeObjectFieldStart("departures");
        out.writeNumberField("count", solution.departures().count());
        out.writeArrayFieldStart("likeliest");
        for (Departures.Departure departure : solution.departures().likeliest()) {
            out.writeStartObject();
            TallyJson.write(out, departure.tally());
            out.writeStringField("probability", Json.exact(departure.probability()));
            out.writeNumberField("chance", departure.chance());
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private void certificate(Certificate certificate) throws IOException {
        out.writeObjectFieldStart("certificate");
        out.writeArrayFieldStart("multipliers");
        for (List<BigFraction> multipliers : certificate.multipliers()) {
            Json.exacts(out, multipliers);
        }
        out.writeEndArray();
        if (!certificate.typeWeights().isEmpty()) {
            out.writeFieldName("typeWeights");
            Json.exacts(out, certificate.typeWeights());
        }
        if (!certificate.flows().isEmpty()) {
            out.writeArrayFieldStart("flows");
            for (Certificate.Flow flow : certificate.flows()) {
                out.writeStartObject();
                TallyJson.write(out, "from", flow.from());
                TallyJson.write(out, "to", flow.to());
                out.writeStringField("amount", Json.exact(flow.amount()));
                out.writeEndObject();
            }
            out.writeEndArray();
        }
        out.writeEndObject();
    }

    private void rule(Solution solution) throws IOException {
        out.writeObjectFieldStart("rule");
        if (solution.rule() instanceof Rule.Majority majority) {
            out.writeStringField("kind", "majority");
            out.writeNumberField("threshold", majority.threshold());
            votesNeeded(majority.votesNeeded());
        } else if (solution.rule() instanceof Rule.Scored scored) {
            out.writeStringField("kind", "scored");
            out.writeNumberField("threshold", scored.threshold());
            votesNeeded(solution.votesNeeded());
            TallyJson.writeEntries(out, "ties", scored.ties()::forEach);
        } else {
            out.writeStringField("kind", "table");
        }
        if (withTable || solution.rule() instanceof Rule.Table) {
            TallyJson.writeEntries(out, "table", RuleTable.of(solution)::forEachNonZero);
        }
        out.writeEndObject();
    }
}
