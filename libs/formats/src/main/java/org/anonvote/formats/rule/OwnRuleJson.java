package org.anonvote.formats.rule;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.anonvote.formats.json.Allowance;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.JsonInput;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.json.TallyJson;
import org.anonvote.formats.result.ResultJson;
import org.anonvote.formats.text.Numerals;
import org.anonvote.formats.text.Source;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.OwnRule;
import org.anonvote.model.Rule;
import org.anonvote.model.Tally;
import org.apache.commons.numbers.fraction.BigFraction;

/** Reads the {@code rule} of a request to evaluate. */
final class OwnRuleJson {
    private static final List<String> FIELDS =
            List.of("threshold", "votesNeeded", "share", "quorum", "majorities", "table", "result");

    private static final List<String> KINDS =
            List.of("votesNeeded", "threshold", "share", "majorities", "table", "result");
    private static final List<String> SOLVED_FIELDS = List.of("kind", "threshold", "votesNeeded", "ties", "table");
    private static final List<String> ENTRY_FIELDS = List.of("tally", "reports", "probability");

    /** A result's numbers are far longer than any that a user types. */
    private static final Allowance RESULT = new Allowance(Allowance.RULE.nodes(), Allowance.RULE.characters(), 250_000);

    private OwnRuleJson() {}

    /** @param ascending sorts the counts of a tally as the document gives it */
    static OwnRule read(Node node, Environment environment, UnaryOperator<Tally> ascending, List<String> warnings) {
        OwnRule rule = switch (node.find("kind").isPresent() ? pastedKind(node) : kind(node)) {
            case "share" -> share(node, environment.agents());
            case "majorities" -> majorities(node, environment, warnings);
            case "table" -> table(node.get("table"), environment, ascending);
            case "result" -> result(node.get("result"));
            default -> majority(node, environment.agents());
        };
        return node.placing(() -> {
            rule.requireFit(environment);
            return rule;
        });
    }

    private static String kind(Node node) {
        node.only(FIELDS);
        List<String> given =
                KINDS.stream().filter(kind -> node.find(kind).isPresent()).toList();
        if (given.size() != 1 && !given.equals(List.of("votesNeeded", "threshold"))) {
            throw node.refusal(
                    "exactly one of \"threshold\", \"votesNeeded\", \"share\", \"majorities\", \"table\" and \"result\""
                            + " is needed",
                    "Give one rule, such as {\"threshold\": 2} or {\"share\": \"1/2\"}.");
        }
        if (node.find("quorum").isPresent() && !given.contains("share")) {
            throw node.get("quorum").refusal("only a \"share\" has a quorum", "Remove it, or give a \"share\".");
        }
        return given.get(0);
    }

    /** The rule of a result may be pasted in; its table, if it has one, says it all. */
    private static String pastedKind(Node node) {
        Node kind = node.only(SOLVED_FIELDS).get("kind");
        if (node.find("table").isPresent()) {
            return "table";
        }
        if (!kind.string().equals("majority")) {
            throw kind.refusal(
                    "a rule of this kind needs its \"table\"",
                    "Take the rule from \"solve --json --table\", or give the whole result as {\"result\": {...}}.");
        }
        return "threshold";
    }

    private static OwnRule majority(Node node, int agents) {
        Optional<Node> list = node.find("votesNeeded");
        List<Integer> votes = list.map(each -> each.items(OwnRuleJson::votes)).orElse(List.of());
        if (list.isPresent() && votes.isEmpty()) {
            throw list.get().refusal("the list is empty", "Give a threshold for each number of neutral reports.");
        }
        int threshold = list.isEmpty() || node.find("threshold").isPresent()
                ? HeadcountJson.read(node.get("threshold"), 1, agents)
                : votes.get(0);
        return node.placing(() -> new OwnRule.Anonymous(new Rule.Majority(threshold, votes)));
    }

    /** A share here could be of all agents or of those who take a side, and each of these has a rule of its own. */
    private static int votes(Node node) {
        if (Percentage.read(node).isPresent() || !Numerals.isWhole(node.fraction())) {
            throw node.refusal(
                    Words.quoted(node.literal()) + " is not a whole number of votes",
                    "Give a whole number. For a share of all agents, give a rule such as {\"threshold\": \"55%\"};"
                            + " for a share of those who take a side, {\"share\": \"55%\"}.");
        }
        return node.integer();
    }

    /** This field is always a share, so it needs no percent sign. */
    private static BigFraction shareOfVoters(Node node) {
        Optional<Percentage> percentage = Percentage.read(node);
        BigFraction share = percentage.map(Percentage::share).orElseGet(node::fraction);
        if (percentage.isPresent() && percentage.get().isUnderOnePercent()) {
            throw node.refusal(
                    Words.quoted(node.literal()) + " is less than one percent",
                    "Write " + percentage.get().hundredfold().spelling() + ", or if so little is meant, "
                            + Numerals.text(share) + ".");
        }
        if (share.subtract(1).signum() > 0 && share.subtract(100).signum() < 0) {
            throw node.refusal(
                    "the supporters must be more than a share of " + Fractions.brief(share),
                    "Give a number from 0 to below 1. For a percentage, write "
                            + new Percentage(share.divide(100)).spelling() + ".");
        }
        return share;
    }

    private static OwnRule share(Node node, int agents) {
        BigFraction share = shareOfVoters(node.get("share"));
        int quorum = node.find("quorum")
                .map(count -> HeadcountJson.read(count, 0, agents))
                .orElse(0);
        return node.placing(() -> new OwnRule.Share(share, quorum));
    }

    private static OwnRule majorities(Node node, Environment environment, List<String> warnings) {
        List<OwnRule.Quota> quotas =
                node.get("majorities").items(entry -> QuotaJson.read(entry, environment, warnings));
        return node.placing(() -> new OwnRule.Majorities(quotas));
    }

    private static OwnRule table(Node list, Environment environment, UnaryOperator<Tally> ascending) {
        Map<Tally, BigFraction> entries =
                TallyJson.readEntries(list, entry -> Decision.tally(entry.only(ENTRY_FIELDS), environment, ascending));
        list.placing(() -> EnvironmentJson.requireSummable(List.copyOf(new HashSet<>(entries.values()))));
        return new OwnRule.Anonymous(new Rule.Table(entries));
    }

    private static OwnRule result(Node node) {
        Node document = JsonInput.parse(Source.of(node.toJson()), RESULT).placedAt(node.place());
        return new OwnRule.FromResult(ResultJson.read(document)
                .solution()
                .orElseThrow(() -> node.refusal("this job failed, so it has no rule", "Give a solved result.")));
    }
}
