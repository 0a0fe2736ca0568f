package org.anonvote.formats.result;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Node;
import org.anonvote.formats.json.SearchJson;
import org.anonvote.formats.json.TallyJson;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Certificate;
import org.anonvote.model.Departures;
import org.anonvote.model.Effort;
import org.anonvote.model.Environment;
import org.anonvote.model.Interim;
import org.anonvote.model.Payoffs;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.Solved;
import org.anonvote.model.Tally;
import org.anonvote.model.WeightedRule;
import org.anonvote.model.size.ProblemSize;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Reads the fields of a result from which all its others follow. */
final class ResultReader {
    private ResultReader() {}

    static Result read(Node node) {
        ResultStatus status = ResultStatus.read(node.get("status"));
        Map<String, BigFraction> parameters = new LinkedHashMap<>();
        for (Node parameter : node.fields("parameters")) {
            parameters.put(parameter.key(), exact(parameter));
        }
        Result.Conclusion outcome = status == ResultStatus.FAILED
                ? new Result.Failure(
                        node.get("reason").string(),
                        node.find("environment").map(EnvironmentJson::readExact).orElse(null))
                : new Result.Answer(new Solved(solution(node, status), effort(node)));
        return new Result(
                node.get("index").integerFrom(0),
                node.find("name").map(Node::name).orElse(null),
                parameters,
                node.items("warnings", Node::string),
                node.find("search").map(SearchJson::read).orElse(null),
                outcome);
    }

    private static Solution solution(Node node, ResultStatus status) {
        Node environmentNode = node.get("environment");
        Environment environment = EnvironmentJson.readExact(environmentNode);
        environmentNode.placing(() -> ProblemSize.of(environment).requireWithinLimits());
        int types = environment.types().size();
        Node welfare = node.get("welfare");
        Rule.Majority best = majority(node, "bestThreshold", environment);
        Node thresholds = node.get("thresholds");
        int first = thresholds.items().isEmpty()
                ? 1
                : threshold(thresholds.items().get(0).get("threshold"), environment);
        int listed = thresholds.items().size();
        if (best.threshold() < first
                || best.threshold() >= first + listed
                || first + listed > environment.agents() + 1) {
            throw thresholds.refusal(
                    "there are " + listed + " entries, from threshold " + first + " on",
                    "Use the result as it was given.");
        }
        return new Solution(
                environment,
                status == ResultStatus.OPTIMAL
                        ? new Solution.Optimal()
                        : new Solution.Bounded(
                                exact(welfare.get("upperBound")),
                                node.find("stopped")
                                        .map(stop -> stop.oneOf(
                                                Solution.Stop.values(), Solution.Stop::key, "a reason to stop"))
                                        .orElse(null)),
                BracketsJson.readWelfare(node),
                best.threshold(),
                thresholds.items(entry -> exact(entry.get("welfare"))),
                weightedRule(node, environment),
                rule(node.get("rule"), environment),
                sized(node.get("interim"), types)
                        .items(type -> new Interim(
                                exact(type.get("negative")),
                                exact(type.get("positive")),
                                environment.hasNeutral() ? exact(type.get("neutral")) : null)),
                departures(node, environment),
                certificate(node.get("certificate"), environment),
                best.votesNeeded(),
                node.find("payoffs").map(list -> payoffs(list, types)).orElse(List.of()),
                first,
                QuestionResults.read(node, environment));
    }

    private static @Nullable WeightedRule weightedRule(Node result, Environment environment) {
        if (environment.isAgenda() && result.find("weightedRule").isEmpty()) {
            return null;
        }
        Node weighted = result.get("weightedRule");
        int types = environment.types().size();
        return new WeightedRule(
                sized(weighted.get("weights"), types).items(ResultReader::exact),
                exact(weighted.get("quota")),
                environment.hasNeutral()
                        ? sized(weighted.get("neutralWeights"), types).items(ResultReader::exact)
                        : List.of());
    }

    /** Every other list beside the multipliers is a restriction's block. The check says whether it belongs there. */
    private static Certificate certificate(Node node, Environment environment) {
        Node multipliers = sized(
                node.get("multipliers"),
                environment.questionCount() * environment.types().size());
        Certificate certificate = new Certificate(
                multipliers.items(row -> sized(row, environment.values().size()).items(Node::fraction)));
        for (Node field : node.fields()) {
            if (field.kind() == Node.Kind.LIST && !field.key().equals("multipliers")) {
                certificate = certificate.with(field.key(), block(field, environment));
            }
        }
        return certificate;
    }

    private static Certificate.Block block(Node list, Environment environment) {
        if (list.items().isEmpty() || list.items().get(0).kind() != Node.Kind.OBJECT) {
            return new Certificate.Numbers(list.items(Node::fraction));
        }
        return new Certificate.PairFlows(list.items(flow -> new Certificate.Flow(
                TallyJson.read(flow.get("from"), environment),
                TallyJson.read(flow.get("to"), environment),
                flow.get("amount").fraction())));
    }

    private static Rule rule(Node rule, Environment environment) {
        Node kind = rule.get("kind");
        return switch (kind.string()) {
            case "majority" -> majority(rule, "threshold", environment);
            case "scored" ->
                new Rule.Scored(threshold(rule.get("threshold"), environment), entries(rule.get("ties"), environment));
            case "table" -> new Rule.Table(entries(rule.get("table"), environment));
            default ->
                throw kind.refusal(
                        Words.quoted(kind.string()) + " is not a kind of rule", "It is majority, scored or table.");
        };
    }

    static Map<Tally, BigFraction> entries(Node list, Environment environment) {
        return TallyJson.readEntries(list, entry -> TallyJson.read(entry.get("tally"), environment));
    }

    private static Departures departures(Node node, Environment environment) {
        Node departures = node.get("departures");
        return new Departures(
                departures.get("count").integerFrom(0),
                departures
                        .get("likeliest")
                        .items(entry -> new Departures.Departure(
                                TallyJson.read(entry.get("tally"), environment),
                                entry.get("probability").fraction(),
                                entry.get("chance").approximately())),
                node.get("overridesUnanimity").bool());
    }

    /** People strip timings to compare results, and those can still be verified and used. */
    private static Effort effort(Node node) {
        Optional<Node> timings = node.find("timings");
        Function<String, Double> figure = field ->
                timings.flatMap(all -> all.find(field)).map(Node::approximately).orElse(0.0);
        Function<String, Duration> millis = field -> Duration.ofNanos(Math.round(figure.apply(field) * 1e6));
        return new Effort(
                node.find("engine").map(Node::name).orElse("unknown"),
                figure.apply("rounds").intValue(),
                figure.apply("repairSteps").intValue(),
                millis.apply("buildMillis"),
                millis.apply("scipMillis"),
                millis.apply("finishMillis"),
                millis.apply("certifyMillis"));
    }

    private static int threshold(Node node, Environment environment) {
        int threshold = node.integerFrom(1);
        if (threshold > environment.agents()) {
            throw node.refusal("there are only " + environment.agents() + " agents", "Use the result as it was given.");
        }
        return threshold;
    }

    static Node sized(Node list, int size) {
        if (list.items().size() != size) {
            throw list.refusal(
                    "there are " + list.items().size() + " entries, not " + size, "Use the result as it was given.");
        }
        return list;
    }

    /** The list {@code votesNeeded}, which an environment with a neutral value must have. */
    private static List<Integer> votesNeeded(Node owner, Environment environment) {
        return environment.hasNeutral()
                ? sized(owner.get("votesNeeded"), environment.agents() + 1)
                        .items(votes -> threshold(votes, environment))
                : List.of();
    }

    static Rule.Majority majority(Node owner, String threshold, Environment environment) {
        int votes = threshold(owner.get(threshold), environment);
        List<Integer> votesNeeded = votesNeeded(owner, environment);
        return owner.placing(() -> new Rule.Majority(votes, votesNeeded));
    }

    private static List<Payoffs> payoffs(Node list, int types) {
        return sized(list, types)
                .items(type -> new Payoffs(
                        exact(type.get("ordinal")),
                        exact(type.get("cardinal")),
                        type.find("weighted").map(ResultReader::exact).orElse(null)));
    }

    static BigFraction exact(Node quantity) {
        return quantity.get("exact").fraction();
    }
}
