package org.anonvote.formats.rule;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.anonvote.formats.json.Allowance;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Json;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.json.TallyJson;
import org.anonvote.formats.text.Source;
import org.anonvote.model.Environment;
import org.anonvote.model.Evaluation;
import org.anonvote.model.InvalidInputException;
import org.anonvote.model.Rule;
import org.anonvote.model.Tally;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A user's own rule, to be judged in an environment.
 *
 * @param rule a threshold or a table
 */
public record EvaluationRequest(Environment environment, Rule rule, List<String> warnings) {
    private static final List<String> FIELDS = List.of("environment", "rule");
    private static final List<String> RULE_FIELDS = List.of("threshold", "table");
    private static final List<String> SOLVED_RULE_FIELDS = List.of("kind", "threshold", "ties", "table");
    private static final List<String> ENTRY_FIELDS = List.of("tally", "reports", "probability");

    /** Reads {@code {"environment": {...}, "rule": {...}}}. Tallies count the values in the order given there. */
    public static EvaluationRequest read(Source source) {
        Node node = JsonInput.parse(source, Allowance.RULE).only(FIELDS);
        List<String> warnings = new ArrayList<>();
        Environment environment = EnvironmentJson.read(node.get("environment"), warnings);
        List<BigFraction> given = node.get("environment").get("values").items(Node::fraction);
        List<Integer> positions =
                environment.values().stream().map(given::indexOf).toList();
        UnaryOperator<Tally> ascending =
                tally -> new Tally(positions.stream().map(tally.counts()::get).toList());
        return new EvaluationRequest(environment, rule(node.get("rule"), environment, ascending), warnings);
    }

    /** The majority rule that reforms with at least {@code threshold} supporters. */
    public static Rule majority(int threshold, Environment environment) {
        if (threshold < 1 || threshold > environment.agents()) {
            throw new InvalidInputException(
                    "threshold",
                    threshold + " is not a threshold for " + environment.agents() + " agents",
                    "Give a whole number from 1 to " + environment.agents() + ".");
        }
        return new Rule.Majority(threshold);
    }

    /** The document that answers this request. */
    public byte[] answer(Evaluation evaluation) {
        return Json.object(out -> {
            Json.quantity(out, "welfare", evaluation.welfare());
            out.writeBooleanField("incentiveCompatible", evaluation.incentiveCompatible());
            out.writeBooleanField("overridesUnanimity", evaluation.overridesUnanimity());
            out.writeArrayFieldStart("interim");
            for (List<BigFraction> type : evaluation.interim()) {
                out.writeStartArray();
                for (BigFraction probability : type) {
                    Json.quantity(out, probability);
                }
                out.writeEndArray();
            }
            out.writeEndArray();
            out.writeArrayFieldStart("lies");
            for (Evaluation.Lie lie : evaluation.lies()) {
                write(out, lie);
            }
            out.writeEndArray();
            Json.warnings(out, warnings);
            EnvironmentJson.write(out, environment);
        });
    }

    private void write(JsonGenerator out, Evaluation.Lie lie) throws IOException {
        out.writeStartObject();
        out.writeNumberField("type", lie.type());
        Json.optional(out, "typeName", environment.types().get(lie.type()).name());
        out.writeStringField("value", Json.exact(lie.value()));
        out.writeStringField("report", Json.exact(lie.report()));
        Json.quantity(out, "gain", lie.gain());
        out.writeEndObject();
    }

    private static Rule rule(Node node, Environment environment, UnaryOperator<Tally> ascending) {
        // The rule of a result may be pasted in; its table, if it has one, says it all.
        Optional<Node> kind = node.find("kind");
        Optional<Node> table =
                node.only(kind.isPresent() ? SOLVED_RULE_FIELDS : RULE_FIELDS).find("table");
        if (kind.isPresent() && table.isEmpty() && !kind.get().string().equals("majority")) {
            throw kind.get()
                    .refusal("a rule of this kind needs its \"table\"", "Take the rule from \"solve --json --table\".");
        }
        if (kind.isEmpty() && table.isPresent() == node.find("threshold").isPresent()) {
            throw node.refusal(
                    "exactly one of \"threshold\" and \"table\" is needed",
                    "Give the supporters that reform needs, or a list of {\"tally\": [...], \"probability\": ...}.");
        }
        if (table.isEmpty()) {
            int threshold = node.get("threshold").integer();
            return node.placing(() -> majority(threshold, environment));
        }
        Map<Tally, BigFraction> entries = TallyJson.readEntries(
                table.get(), entry -> Decision.tally(entry.only(ENTRY_FIELDS), environment, ascending));
        table.get().placing(() -> EnvironmentJson.requireSummable(List.copyOf(new HashSet<>(entries.values()))));
        return new Rule.Table(entries);
    }
}
