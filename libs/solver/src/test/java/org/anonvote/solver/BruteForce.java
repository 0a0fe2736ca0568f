package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Certificate;
import org.anonvote.model.Environment;
import org.anonvote.model.Interim;
import org.anonvote.model.Solution;
import org.anonvote.model.Tally;
import org.anonvote.model.WeightedRule;
import org.anonvote.model.proof.RuleTable;
import org.apache.commons.numbers.fraction.BigFraction;

/** The definitions, applied to each of the K^n profiles in plain fractions. It shares no arithmetic with the product. */
final class BruteForce {
    private final Environment environment;
    private final List<AgentType> agents = new ArrayList<>();
    private final List<int[]> profiles = new ArrayList<>();

    BruteForce(Environment environment) {
        this.environment = environment;
        environment.types().forEach(type -> agents.addAll(Collections.nCopies(type.count(), type)));
        int values = environment.values().size();
        for (int code = 0; code < Math.pow(values, agents.size()); code++) {
            int[] profile = new int[agents.size()];
            for (int i = 0, rest = code; i < profile.length; i++, rest /= values) {
                profile[i] = rest % values;
            }
            profiles.add(profile);
        }
    }

    List<int[]> profiles() {
        return profiles;
    }

    /** The rule as agents meet it: from their reports, in their order, to a probability of reform. */
    Function<int[], BigFraction> ballotBox(Solution solution) {
        RuleTable table = RuleTable.of(solution);
        Map<List<Integer>, BigFraction> listed = new HashMap<>();
        table.forEachNonZero((tally, probability) -> listed.put(tally.counts(), probability));
        // The listing is looked up by a count of our own, and must agree with the product's way from reports to a
        // decision.
        return profile -> {
            List<Integer> counts = IntStream.range(0, environment.values().size())
                    .mapToObj(v -> (int)
                            Arrays.stream(profile).filter(report -> report == v).count())
                    .toList();
            BigFraction decided = table.probability(Tally.ofReports(
                    environment,
                    Arrays.stream(profile).mapToObj(environment.values()::get).toList()));
            assertThat(decided).isEqualTo(listed.getOrDefault(counts, BigFraction.ZERO));
            return decided;
        };
    }

    BigFraction welfare(Function<int[], BigFraction> rule) {
        return sum(profile -> rule.apply(profile).multiply(chance(profile, -1)).multiply(stakes(profile)));
    }

    BigFraction interim(Function<int[], BigFraction> rule, int agent, int report) {
        return sum(profile ->
                profile[agent] == report ? rule.apply(profile).multiply(chance(profile, agent)) : BigFraction.ZERO);
    }

    Interim interim(Function<int[], BigFraction> rule, int agent) {
        return new Interim(
                interim(rule, agent, 0),
                interim(rule, agent, environment.values().size() - 1),
                environment.hasNeutral() ? interim(rule, agent, environment.negatives()) : null);
    }

    int typeOf(int agent) {
        int type = 0;
        for (int seats = environment.types().get(0).count();
                seats <= agent;
                seats += environment.types().get(type).count()) {
            type++;
        }
        return type;
    }

    boolean isIncentiveCompatible(Function<int[], BigFraction> rule) {
        List<BigFraction> values = environment.values();
        for (int i = 0; i < agents.size(); i++) {
            int agent = i;
            List<BigFraction> interim = IntStream.range(0, values.size())
                    .mapToObj(v -> interim(rule, agent, v))
                    .toList();
            for (int truth = 0; truth < values.size(); truth++) {
                for (BigFraction afterLie : interim) {
                    if (values.get(truth)
                                    .multiply(afterLie.subtract(interim.get(truth)))
                                    .signum()
                            > 0) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** The certificate's bound: each tally's score is summed over the profiles that have that tally. */
    BigFraction bound(Certificate certificate) {
        Map<List<Integer>, BigFraction> scores = new HashMap<>();
        for (int[] profile : profiles) {
            BigFraction score = chance(profile, -1).multiply(stakes(profile));
            for (int t = 0, first = 0;
                    t < environment.types().size();
                    first += environment.types().get(t++).count()) {
                score = score.add(
                        certificate.multipliers().get(t).get(profile[first]).multiply(chance(profile, first)));
            }
            for (int t = 0; t < certificate.typeWeights().size(); t++) {
                score = score.add(certificate
                        .typeWeights()
                        .get(t)
                        .multiply(chance(profile, -1))
                        .multiply(environment.values().get(profile[firstOf(t)])));
            }
            scores.merge(Arrays.stream(profile).sorted().boxed().toList(), score, BigFraction::add);
        }
        for (Certificate.Flow flow : certificate.flows()) {
            scores.merge(reports(flow.to()), flow.amount(), BigFraction::add);
            scores.merge(reports(flow.from()), flow.amount().negate(), BigFraction::add);
        }
        BigFraction bound = BigFraction.ZERO;
        for (int t = 0; t < certificate.typeWeights().size(); t++) {
            bound = bound.subtract(
                    certificate.typeWeights().get(t).multiply(payoff(majority(bestVotesNeeded()), firstOf(t))));
        }
        for (Map.Entry<List<Integer>, BigFraction> entry : scores.entrySet()) {
            int[] reports = entry.getKey().stream().mapToInt(v -> v).toArray();
            int supporters = supporters(reports);
            boolean forced = environment.respectUnanimity() && isOneSided(reports);
            bound = (forced ? supporters > 0 : entry.getValue().signum() > 0) ? bound.add(entry.getValue()) : bound;
        }
        return bound;
    }

    Function<int[], BigFraction> majority(int threshold) {
        return profile -> BigFraction.of(supporters(profile) >= threshold ? 1 : 0);
    }

    Function<int[], BigFraction> majority(List<Integer> votesNeeded) {
        return profile -> BigFraction.of(supporters(profile) >= votesNeeded.get(withSign(profile, 0)) ? 1 : 0);
    }

    /** Of all lists of thresholds that fall by 0 or 1 at a time, the best; and of several, the first in order. */
    List<Integer> bestVotesNeeded() {
        int n = agents.size();
        List<List<Integer>> all =
                IntStream.rangeClosed(1, n + 1).mapToObj(List::of).toList();
        for (int z = 1; z <= (environment.hasNeutral() ? n : 0); z++) {
            all = all.stream()
                    .flatMap(votes -> Stream.of(1, 0)
                            .map(fall -> votes.get(votes.size() - 1) - fall)
                            .filter(next -> next >= 1)
                            .map(next -> Stream.concat(votes.stream(), Stream.of(next))
                                    .toList()))
                    .toList();
        }
        Map<List<Integer>, BigFraction> bySigns = new HashMap<>();
        profiles.forEach(profile -> bySigns.merge(
                List.of(supporters(profile), withSign(profile, 0)),
                chance(profile, -1).multiply(stakes(profile)),
                BigFraction::add));
        return Collections.max(
                all,
                Comparator.comparing(votes -> bySigns.entrySet().stream()
                        .filter(signs -> signs.getKey().get(0)
                                >= votes.get(signs.getKey().get(1)))
                        .map(Map.Entry::getValue)
                        .reduce(BigFraction.ZERO, BigFraction::add)));
    }

    BigFraction payoff(Function<int[], BigFraction> rule, int agent) {
        return sum(profile -> rule.apply(profile)
                .multiply(chance(profile, -1))
                .multiply(environment.values().get(profile[agent])));
    }

    boolean isMonotone(Function<int[], BigFraction> rule) {
        List<BigFraction> values = environment.values();
        for (int[] profile : profiles) {
            for (int agent = 0; agent < profile.length; agent++) {
                for (int report = 0; report < values.size(); report++) {
                    int[] changed = profile.clone();
                    changed[agent] = report;
                    if (values.get(report).signum() > values.get(profile[agent]).signum()
                            && rule.apply(changed).subtract(rule.apply(profile)).signum() < 0) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private int firstOf(int type) {
        return environment.types().stream()
                .limit(type)
                .mapToInt(AgentType::count)
                .sum();
    }

    private static List<Integer> reports(Tally tally) {
        return IntStream.range(0, tally.counts().size())
                .boxed()
                .flatMap(v -> Collections.nCopies(tally.counts().get(v), v).stream())
                .toList();
    }

    boolean isOneSided(int[] profile) {
        return (withSign(profile, 1) == 0) != (withSign(profile, -1) == 0);
    }

    Function<int[], BigFraction> firstBest() {
        return profile -> BigFraction.of(stakes(profile).signum() > 0 ? 1 : 0);
    }

    Function<int[], BigFraction> weighted(WeightedRule rule) {
        return profile -> {
            BigFraction votes = IntStream.range(0, profile.length)
                    .filter(i -> profile[i] >= environment.negatives())
                    .mapToObj(i -> (profile[i] < environment.firstPositive() ? rule.neutralWeights() : rule.weights())
                            .get(typeOf(i)))
                    .reduce(BigFraction.ZERO, BigFraction::add);
            return BigFraction.of(1 + votes.subtract(rule.quota()).signum(), 2);
        };
    }

    int supporters(int[] profile) {
        return withSign(profile, 1);
    }

    private int withSign(int[] profile, int sign) {
        return (int) Arrays.stream(profile)
                .filter(v -> environment.values().get(v).signum() == sign)
                .count();
    }

    private BigFraction stakes(int[] profile) {
        return IntStream.range(0, profile.length)
                .mapToObj(i -> environment
                        .values()
                        .get(profile[i])
                        .multiply(agents.get(i).welfareWeight()))
                .reduce(BigFraction.ZERO, BigFraction::add);
    }

    private BigFraction chance(int[] profile, int leftOut) {
        return IntStream.range(0, profile.length)
                .filter(i -> i != leftOut)
                .mapToObj(i -> agents.get(i).probabilities().get(profile[i]))
                .reduce(BigFraction.ONE, BigFraction::multiply);
    }

    private BigFraction sum(Function<int[], BigFraction> term) {
        return profiles.stream().map(term).reduce(BigFraction.ZERO, BigFraction::add);
    }
}
