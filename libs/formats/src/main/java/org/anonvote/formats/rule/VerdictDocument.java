package org.anonvote.formats.rule;

import java.util.Arrays;
import java.util.List;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.TallyJson;
import org.anonvote.formats.result.ErrorBarsJson;
import org.anonvote.formats.words.Differences;
import org.anonvote.formats.words.ErrorBars;
import org.anonvote.formats.words.Estimated;
import org.anonvote.formats.words.QuestionLoss;
import org.anonvote.formats.words.Verdict;
import org.anonvote.model.Departures;
import org.anonvote.model.Interval;
import org.anonvote.model.Payoffs;
import org.anonvote.model.Solution;
import org.jspecify.annotations.Nullable;

/**
 * What a client needs beside a stored result in order to explain it: the {@link Verdict}, who gains, what each question loses, and what each
 * listed departure means. It is worked out on request and never stored, so a result of any release has one.
 */
public final class VerdictDocument {
    private VerdictDocument() {}

    /** With error bars, the document also has the field {@code errorBars}, which words them. */
    public static Json json(Solution solution, @Nullable ErrorBars bars) {
        Verdict verdict = Verdict.of(solution);
        Json departures = Json.list(solution.departures().likeliest(), departure -> explained(solution, departure));
        return Json.object(out -> out.put("lead", verdict.lead())
                .put("detail", verdict.detail())
                .put("certainty", verdict.certainty())
                .put("cost", verdict.cost())
                .put("recommended", verdict.adoptsMajority() ? "majority" : "cardinal")
                .put("majorityRule", verdict.majorityRule())
                .put("restrictions", verdict.restrictions())
                .optional("unanimity", verdict.unanimity(), Json::of)
                .optional("agenda", verdict.agenda(), Json::of)
                .nonEmpty("questions", QuestionLoss.worstFirst(solution), VerdictDocument::question)
                .nonEmpty("payoffs", solution.payoffs(), VerdictDocument::changes)
                .optional("errorBars", bars, given -> errorBars(solution, given))
                .put("departures", departures));
    }

    private static Json errorBars(Solution solution, ErrorBars bars) {
        List<Json> figures = Arrays.stream(Estimated.values())
                .flatMap(figure -> figure.in(solution).map(estimate -> estimated(figure, estimate, bars)).stream())
                .toList();
        return Json.object(out -> out.put("sentence", bars.sentence(solution))
                .put("draws", bars.draws())
                .put("figures", Json.list(figures, figure -> figure))
                .put("bestThresholds", ErrorBarsJson.bestThresholds(bars))
                .put("notes", Json.list(bars.notes(), Json::of)));
    }

    private static Json estimated(Estimated figure, Interval estimate, ErrorBars bars) {
        return Json.object(out -> out.put("key", figure.key())
                .put("label", figure.label())
                .put("estimate", figure.text(estimate))
                .optional("interval", bars.range(figure).orElse(null), Json::of));
    }

    private static Json question(QuestionLoss question) {
        return Json.object(out -> out.put("question", question.question())
                .put("name", question.name())
                .put("ownThreshold", question.ownThreshold())
                .put("own", Json.quantity(question.own()))
                .put("standing", Json.quantity(question.standing()))
                .put("words", question.words()));
    }

    /** How a type's payoff under each of the two other rules differs from that under the best majority rule. */
    private static Json changes(Payoffs payoffs) {
        return Json.object(out -> out.put("cardinal", Differences.change(payoffs.ordinal(), payoffs.cardinal()))
                .optional(
                        "weighted",
                        payoffs.weighted(),
                        weighted -> Json.of(Differences.change(payoffs.ordinal(), weighted))));
    }

    private static Json explained(Solution solution, Departures.Departure departure) {
        Decision decision = new Decision(solution, departure.tally(), departure.probability());
        return Json.object(out -> out.put("tally", TallyJson.of(decision.tally()))
                .put("chance", departure.chance())
                .put("supporters", decision.supporters())
                .put("probability", Json.quantity(decision.probability()))
                .put("majorityProbability", Json.quantity(decision.majorityProbability()))
                .put("overridesUnanimity", decision.overridesUnanimity()));
    }
}
