package org.anonvote.formats.rule;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.anonvote.formats.json.Allowance;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.json.TallyJson;
import org.anonvote.formats.text.Source;
import org.anonvote.model.Environment;
import org.anonvote.model.Solution;
import org.anonvote.model.Tally;
import org.anonvote.model.proof.RuleTable;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What a solution's rule does with one set of reports.
 *
 * @param probability of reform
 */
public record Decision(Solution solution, Tally tally, BigFraction probability) {
    private static final List<String> FIELDS = List.of("reports", "tally");

    /** For {@code {"reports": [-100, 1, 10]}} or {@code {"tally": [1, 0, 1, 1]}}. */
    public static Decision of(Solution solution, byte[] request) {
        Node node = JsonInput.parse(Source.of(request), Allowance.INPUT).only(FIELDS);
        Tally tally = tally(node, solution.environment(), UnaryOperator.identity());
        return new Decision(solution, tally, RuleTable.of(solution).probability(tally));
    }

    /** For one reported value from each agent, in any order. */
    public static Decision ofReports(Solution solution, List<String> reports) {
        return of(solution, request("reports", reports));
    }

    /** For the number of agents who report each value, in ascending order of the values. */
    public static Decision ofTally(Solution solution, List<String> counts) {
        return of(solution, request("tally", counts));
    }

    public int supporters() {
        return tally.supporters(solution.environment());
    }

    public int neutrals() {
        return tally.neutrals(solution.environment());
    }

    /** What the best majority rule does with the same reports: 0 or 1. */
    public BigFraction majorityProbability() {
        return solution.bestMajority().reforms(supporters(), neutrals()) ? BigFraction.ONE : BigFraction.ZERO;
    }

    /** Whether all who take a side take the same one, and the rule may still decide against them. */
    public boolean overridesUnanimity() {
        int opponents = solution.environment().agents() - supporters() - neutrals();
        if (supporters() > 0 && opponents == 0) {
            return probability.compareTo(BigFraction.ONE) < 0;
        }
        return opponents > 0 && supporters() == 0 && probability.signum() > 0;
    }

    public Json json() {
        return Json.object(
                out -> out.put("values", Json.list(solution.environment().values(), Json::exact))
                        .put("tally", TallyJson.of(tally))
                        .put("supporters", supporters())
                        .optional("neutrals", solution.environment().hasNeutral() ? neutrals() : null, Json::of)
                        .put("probability", Json.quantity(probability))
                        .put("majorityProbability", Json.quantity(majorityProbability())));
    }

    /** The tally that an object gives as {@code reports}, or as a {@code tally} that {@code ascending} sorts. */
    static Tally tally(Node node, Environment environment, UnaryOperator<Tally> ascending) {
        Optional<Node> counts = node.find("tally");
        if (counts.isPresent() == node.find("reports").isPresent()) {
            throw node.refusal(
                    "exactly one of \"reports\" and \"tally\" is needed",
                    "Give each agent's value as \"reports\", or the count of each value as \"tally\".");
        }
        if (counts.isPresent()) {
            return ascending.apply(TallyJson.read(counts.get(), environment));
        }
        List<BigFraction> reports = node.get("reports").items(Node::fraction);
        return node.placing(() -> Tally.ofReports(environment, reports));
    }

    private static byte[] request(String field, List<String> numbers) {
        return Json.object(out -> out.put(field, Json.list(numbers, Json::of))).toBytes();
    }
}
