package org.anonvote.formats.rule;

import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.TallyJson;
import org.anonvote.formats.words.Verdict;
import org.anonvote.model.Departures;
import org.anonvote.model.Solution;

/**
 * What a client needs beside a stored result in order to explain it: the {@link Verdict}, and what each listed departure
 * means. It is worked out on request and never stored, so a result of any release has one.
 */
public final class VerdictDocument {
    private VerdictDocument() {}

    public static Json json(Solution solution) {
        Verdict verdict = Verdict.of(solution);
        Json departures = Json.list(solution.departures().likeliest(), departure -> explained(solution, departure));
        return Json.object(out -> out.put("lead", verdict.lead())
                .put("detail", verdict.detail())
                .put("majorityRule", verdict.majorityRule())
                .put("restrictions", verdict.restrictions())
                .optional("unanimity", verdict.unanimity(), Json::of)
                .put("departures", departures));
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
