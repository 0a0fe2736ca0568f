package org.anonvote.formats.result;

import static org.anonvote.formats.json.Json.quantity;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonFields;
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
import org.anonvote.model.WeightedRule;
import org.anonvote.model.Welfare;
import org.anonvote.model.proof.RuleTable;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Writes a result's fields. All that {@link Headline} needs comes before {@code environment}, where it stops. */
record ResultWriter(JsonFields out, boolean withTable) {
    void write(Result result) {
        out.put("index", result.index())
                .optional("name", result.name(), Json::of)
                .put("status", result.status().key());
        if (result.outcome() instanceof Result.Answer answer) {
            Solution solution = answer.solved().solution();
            if (solution.status() instanceof Solution.Bounded bounded) {
                out.optional("stopped", bounded.stopped(), stop -> Json.of(stop.key()));
            }
            origin(result, solution.environment());
            headline(solution);
            effort(answer.solved().effort());
            out.put("environment", EnvironmentJson.of(solution.environment()));
            benchmarks(solution);
            QuestionResults.write(out, solution);
            behaviour(solution);
            out.put("certificate", certificate(solution.certificate())).object("rule", rule -> rule(rule, solution));
        } else if (result.outcome() instanceof Result.Failure failure) {
            out.put("reason", failure.reason());
            origin(result, failure.environment());
            out.optional("environment", failure.environment(), EnvironmentJson::of);
        }
    }

    private void origin(Result result, @Nullable Environment environment) {
        if (environment != null) {
            out.put("agents", environment.agents());
        } else if (result.search() != null) {
            out.put("agents", result.search().agents());
        }
        if (!result.parameters().isEmpty()) {
            out.object("parameters", all -> result.parameters().forEach((name, x) -> all.put(name, quantity(x))));
        }
        out.nonEmpty("warnings", result.warnings(), Json::of).optional("search", result.search(), SearchJson::of);
    }

    private void headline(Solution solution) {
        Welfare welfare = solution.welfare();
        BigFraction bound = solution.status() instanceof Solution.Bounded bounded ? bounded.upperBound() : null;
        Json levels = Json.object(all -> all.put("ordinal", quantity(welfare.ordinal()))
                .put("cardinal", quantity(welfare.cardinal()))
                .put("weighted", quantity(welfare.weighted()))
                .put("firstBest", quantity(welfare.firstBest()))
                .optional("tailored", welfare.tailored(), Json::quantity)
                .optional("upperBound", bound, Json::quantity));
        out.put("welfare", levels);
        BracketsJson.write(out, welfare);
        out.put("bestThreshold", solution.bestThreshold())
                .nonEmpty("votesNeeded", solution.votesNeeded(), Json::of)
                .put("cardinalBeatsOrdinal", bound == null ? welfare.cardinalBeatsOrdinal() : null)
                .put("overridesUnanimity", solution.departures().overridesUnanimity());
        out.object("ratios", ratios -> {
            for (Ratio ratio : Ratio.values()) {
                boolean known = bound == null || !Figure.of(ratio).needsOptimum();
                ratios.put(ratio.key(), quantity(known ? ratio.of(welfare).orElse(null) : null));
            }
        });
    }

    private void effort(Effort effort) {
        Json timings = Json.object(all -> all.put("totalMillis", millis(effort.total()))
                .put("buildMillis", millis(effort.build()))
                .put("scipMillis", millis(effort.scip()))
                .put("finishMillis", millis(effort.finish()))
                .put("certifyMillis", millis(effort.certify()))
                .put("rounds", effort.rounds())
                .put("repairSteps", effort.repairSteps()));
        out.put("engine", effort.engine()).put("timings", timings);
    }

    private static double millis(Duration duration) {
        return Math.round(TimeUnit.NANOSECONDS.convert(duration) / 1e3) / 1e3;
    }

    private void benchmarks(Solution solution) {
        out.put("thresholds", Json.streamed(list -> {
            int next = solution.firstThreshold();
            for (BigFraction welfare : solution.thresholds()) {
                int k = next++;
                list.accept(Json.object(entry -> entry.put("threshold", k).put("welfare", quantity(welfare))));
            }
        }));
        WeightedRule weighted = solution.weightedRule();
        Json weightedRule = weighted == null
                ? Json.NULL
                : Json.object(rule -> rule.put("weights", Json.list(weighted.weights(), Json::quantity))
                        .nonEmpty("neutralWeights", weighted.neutralWeights(), Json::quantity)
                        .put("quota", quantity(weighted.quota())));
        out.put("weightedRule", weightedRule);
    }

    private void behaviour(Solution solution) {
        Departures departures = solution.departures();
        Json likeliest = Json.list(departures.likeliest(), ResultWriter::departure);
        out.nonEmpty("payoffs", solution.payoffs(), ResultWriter::payoffs)
                .put("interim", Json.list(solution.interim(), ResultWriter::interim))
                .object(
                        "departures",
                        all -> all.put("count", departures.count()).put("likeliest", likeliest));
    }

    private static Json payoffs(Payoffs payoffs) {
        return Json.object(type -> type.put("ordinal", quantity(payoffs.ordinal()))
                .put("cardinal", quantity(payoffs.cardinal()))
                .put("weighted", quantity(payoffs.weighted())));
    }

    private static Json interim(Interim interim) {
        return Json.object(type -> type.put("negative", quantity(interim.negative()))
                .optional("neutral", interim.neutral(), Json::quantity)
                .put("positive", quantity(interim.positive())));
    }

    private static Json departure(Departures.Departure departure) {
        return Json.object(entry -> entry.put("tally", TallyJson.of(departure.tally()))
                .put("probability", Json.exact(departure.probability()))
                .put("chance", departure.chance()));
    }

    private static Json certificate(Certificate certificate) {
        Json multipliers = Json.list(certificate.multipliers(), type -> Json.list(type, Json::exact));
        return Json.object(out -> {
            out.put("multipliers", multipliers);
            certificate.blocks().forEach((name, block) -> out.put(name, block(block)));
        });
    }

    private static Json block(Certificate.Block block) {
        return block instanceof Certificate.Numbers numbers
                ? Json.list(numbers.values(), Json::exact)
                : Json.list(((Certificate.PairFlows) block).flows(), ResultWriter::flow);
    }

    private static Json flow(Certificate.Flow flow) {
        return Json.object(entry -> entry.put("from", TallyJson.of(flow.from()))
                .put("to", TallyJson.of(flow.to()))
                .put("amount", Json.exact(flow.amount())));
    }

    private void rule(JsonFields rule, Solution solution) {
        if (solution.rule() instanceof Rule.Majority majority) {
            rule.put("kind", "majority")
                    .put("threshold", majority.threshold())
                    .nonEmpty("votesNeeded", majority.votesNeeded(), Json::of);
        } else if (solution.rule() instanceof Rule.Scored scored) {
            rule.put("kind", "scored")
                    .put("threshold", scored.threshold())
                    .nonEmpty("votesNeeded", solution.votesNeeded(), Json::of)
                    .put("ties", TallyJson.entries(scored.ties()::forEach));
        } else {
            rule.put("kind", "table");
        }
        if (withTable || solution.rule() instanceof Rule.Table) {
            rule.put("table", TallyJson.entries(RuleTable.of(solution)::forEachNonZero));
        }
    }
}
