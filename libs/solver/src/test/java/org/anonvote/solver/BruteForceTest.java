package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.model.Environment;
import org.anonvote.model.Payoffs;
import org.anonvote.model.Restriction;
import org.anonvote.model.Solution;
import org.anonvote.model.Welfare;
import org.anonvote.model.proof.Verifier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BruteForceTest {
    private static final Solver SOLVER = Solver.create(null);

    static Stream<Environment> smallEnvironments() {
        Random random = new Random(11);
        int[][] committees = {{1, 1}, {2, 1}, {1, 1, 1}, {2, 2}, {1, 2, 1}};
        Stream<Environment> drawn = IntStream.range(0, 30)
                .mapToObj(i -> Environments.random(random, 2 + i % 3, 1 + i % 4, committees[i % committees.length]));
        Stream<Environment> coarse = IntStream.range(0, 40)
                .mapToObj(i -> Environments.coarse(random, 2 + i % 3, committees[i % committees.length]));
        Stream<Environment> gaining = Stream.of(Reference.exact(), Reference.neutral(), Reference.restricted())
                .flatMap(List::stream)
                .filter(reference -> !reference.expected("cardinal").equals(reference.expected("ordinal")))
                .map(Reference::environment)
                .filter(environment -> Math.pow(environment.values().size(), environment.agents()) <= 256);
        return Stream.concat(Stream.concat(drawn, coarse), gaining)
                .flatMap(environment -> Stream.of(
                        environment,
                        Environments.restricted(environment, someRestrictions(random)),
                        Environments.weighted(
                                Environments.restricted(environment, someRestrictions(random)),
                                t -> BigFraction.of(3, 2 + t))));
    }

    private static Restriction[] someRestrictions(Random random) {
        return Arrays.stream(Restriction.values())
                .filter(restriction -> random.nextBoolean())
                .toArray(Restriction[]::new);
    }

    @ParameterizedTest
    @MethodSource("smallEnvironments")
    void everyFigureAgreesWithTheDefinitionsOverAllProfiles(Environment environment) {
        Solution solution = SOLVER.solve(environment).solution();
        BruteForce brute = new BruteForce(environment);
        Function<int[], BigFraction> rule = brute.ballotBox(solution);
        List<Integer> votesNeeded = brute.bestVotesNeeded();
        Function<int[], BigFraction> majority = brute.majority(votesNeeded);
        Function<int[], BigFraction> weighted = brute.weighted(solution.weightedRule());

        assertThat(brute.isIncentiveCompatible(rule)).isTrue();
        assertThat(!environment.restrictions().contains(Restriction.MONOTONE) || brute.isMonotone(rule))
                .isTrue();
        assertThat(solution.payoffs())
                .allMatch(payoffs -> !environment.restrictions().contains(Restriction.HARM_NO_TYPE)
                        || payoffs.cardinal().subtract(payoffs.ordinal()).signum() >= 0);
        assertThat(solution.welfare())
                .isEqualTo(new Welfare(
                        brute.welfare(majority),
                        brute.welfare(rule),
                        brute.welfare(weighted),
                        brute.welfare(brute.firstBest())));
        assertThat(solution.bestThreshold()).isEqualTo(votesNeeded.get(0));
        assertThat(solution.votesNeeded()).isEqualTo(environment.hasNeutral() ? votesNeeded : List.of());
        assertThat(brute.bound(solution.certificate()))
                .isEqualTo(solution.welfare().cardinal());
        assertThat(solution.thresholds())
                .isEqualTo(IntStream.rangeClosed(1, environment.agents())
                        .mapToObj(k -> brute.welfare(brute.majority(k)))
                        .toList());

        assertThat(brute.profiles())
                .allSatisfy(profile -> assertThat(rule.apply(profile)).isBetween(BigFraction.ZERO, BigFraction.ONE));
        // Agents of one type sit in different seats, and face the same chances only if the rule ignores the seat.
        for (int agent = 0; agent < environment.agents(); agent++) {
            assertThat(brute.interim(rule, agent)).isEqualTo(solution.interim().get(brute.typeOf(agent)));
            assertThat(solution.payoffs().get(brute.typeOf(agent)))
                    .isEqualTo(new Payoffs(
                            brute.payoff(majority, agent), brute.payoff(rule, agent), brute.payoff(weighted, agent)));
        }
        List<int[]> departures = brute.profiles().stream()
                .filter(profile ->
                        Arrays.equals(profile, Arrays.stream(profile).sorted().toArray())
                                && !rule.apply(profile).equals(majority.apply(profile)))
                .toList();
        assertThat(solution.departures().count()).isEqualTo(departures.size());
        assertThat(solution.departures().overridesUnanimity())
                .isEqualTo(departures.stream().anyMatch(brute::isOneSided));
        assertThat(environment.respectUnanimity() && solution.departures().overridesUnanimity())
                .isFalse();
        assertThat(Verifier.faults(solution)).isEmpty();
    }
}
