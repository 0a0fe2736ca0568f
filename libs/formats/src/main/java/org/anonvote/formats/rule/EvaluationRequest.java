package org.anonvote.formats.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.anonvote.formats.json.Allowance;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Text;
import org.anonvote.model.Environment;
import org.anonvote.model.Judgement;
import org.anonvote.model.OwnRule;
import org.anonvote.model.Solution;
import org.anonvote.model.Tally;
import org.anonvote.model.proof.Evaluator;
import org.apache.commons.numbers.fraction.BigFraction;

/** A user's own rule, to be judged in an environment. */
public record EvaluationRequest(Environment environment, OwnRule rule, List<String> warnings) {
    private static final List<String> FIELDS = List.of("environment", "rule");
    private static final List<String> RESULT_FIELDS = List.of("status", "index", "results", "certificate");

    /** Reads {@code {"environment": {...}, "rule": {...}}}. Tallies count the values in the order given there. */
    public static EvaluationRequest read(Source source) {
        Node node = JsonInput.parse(source, Allowance.RULE).only(FIELDS);
        List<String> warnings = new ArrayList<>();
        Environment environment = EnvironmentJson.readOfAnySize(node.get("environment"), warnings);
        List<BigFraction> given = node.get("environment").get("values").items(Node::fraction);
        List<Integer> positions =
                environment.values().stream().map(given::indexOf).toList();
        UnaryOperator<Tally> ascending =
                tally -> new Tally(positions.stream().map(tally.counts()::get).toList());
        OwnRule rule = OwnRuleJson.read(node.get("rule"), environment, ascending, warnings);
        return new EvaluationRequest(environment, rule, warnings);
    }

    /**
     * Reads a request with a {@code rule} or an {@code environment}, and takes the other from the solution.
     *
     * @param earlier the warnings of the solution's result, which hold for whatever is judged beside it
     */
    public static EvaluationRequest readBeside(Solution solution, List<String> earlier, Source source) {
        Node node = JsonInput.parse(source, Allowance.RULE).only(FIELDS);
        if (node.find("rule").isPresent() == node.find("environment").isPresent()) {
            throw node.refusal(
                    "exactly one of \"rule\" and \"environment\" is needed",
                    "Give a rule to judge in this result's environment, or an environment to judge its rule in.");
        }
        if (node.find("rule").isPresent()) {
            return inAscendingOrder(solution.environment(), node.get("rule"), earlier);
        }
        List<String> warnings = new ArrayList<>(earlier);
        Environment environment = EnvironmentJson.readOfAnySize(node.get("environment"), warnings);
        return node.get("environment").placing(() -> {
            OwnRule rule = new OwnRule.FromResult(solution);
            rule.requireFit(environment);
            return new EvaluationRequest(environment, rule, warnings);
        });
    }

    /** Reads a document that is just a rule. */
    public static EvaluationRequest readRule(Environment environment, Source rule, List<String> warnings) {
        return inAscendingOrder(
                environment, JsonInput.parse(rule, Allowance.RULE).placedAt("rule"), warnings);
    }

    /** Reads a JSON document that is just an environment, whatever its size. Empty for any other kind of document. */
    public static Optional<Environment> readEnvironment(Source source, List<String> warnings) {
        if (Text.of(source).firstCharacter() != '{') {
            return Optional.empty();
        }
        Node node = JsonInput.parse(source, Allowance.RULE);
        return node.find("types").map(types -> EnvironmentJson.readOfAnySize(node, warnings));
    }

    /** Whether a file holds one for {@link #readRule}, and not results. */
    public static boolean isRule(Text text) {
        return JsonInput.read(text, Allowance.OWN, input -> {
            if (!input.next() || input.atList()) {
                return false;
            }
            Node first = input.value("");
            return RESULT_FIELDS.stream().allMatch(field -> first.find(field).isEmpty());
        });
    }

    /** Checks the size, and does no work yet. */
    public Evaluator evaluator() {
        return Evaluator.of(environment, rule);
    }

    /** The document that answers this request. */
    public Json answer(Judgement judgement) {
        return Json.object(new JudgementWriter(this, judgement)::write);
    }

    private static EvaluationRequest inAscendingOrder(Environment environment, Node node, List<String> earlier) {
        List<String> warnings = new ArrayList<>(earlier);
        OwnRule rule = OwnRuleJson.read(node, environment, UnaryOperator.identity(), warnings);
        return new EvaluationRequest(environment, rule, warnings);
    }
}
