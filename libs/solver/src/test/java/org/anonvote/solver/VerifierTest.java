package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Certificate;
import org.anonvote.model.Departures;
import org.anonvote.model.Environment;
import org.anonvote.model.Restriction;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.Tally;
import org.anonvote.model.Welfare;
import org.anonvote.model.proof.Verifier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class VerifierTest {
    private static final Solver SOLVER = Solver.create(null);
    private static final BigFraction HAIR = Environments.tenToTheMinus(30);
    private static final Solution PAPER = SOLVER.solve(Environments.paper()).solution();
    private static final Rule.Scored RULE = (Rule.Scored) PAPER.rule();

    @Test
    void anyWelfareAlteredByAHairIsRejected() {
        for (Solution solution : List.of(
                PAPER,
                SOLVER.solve(Environments.respectingUnanimity(Environments.paper()))
                        .solution())) {
            for (String level : List.of("ordinal", "cardinal", "weighted", "firstBest")) {
                for (BigFraction change : List.of(HAIR, HAIR.negate())) {
                    Welfare welfare = altered(solution.welfare(), level, old -> ((BigFraction) old).add(change));
                    assertThat(Verifier.faults(with(solution, "welfare", welfare)))
                            .singleElement()
                            .asString()
                            .startsWith("welfare." + level);
                }
            }
        }
    }

    @Test
    void anyMultiplierAlteredByAHairIsRejectedEvenIfTheSumIsKept() {
        for (int t = 0; t < 2; t++) {
            for (int v = 0; v < 4; v++) {
                List<List<BigFraction>> y = PAPER.certificate().multipliers().stream()
                        .<List<BigFraction>>map(ArrayList::new)
                        .toList();
                y.get(t).set(v, y.get(t).get(v).add(HAIR));
                assertRejected(with(PAPER, "certificate", new Certificate(y)), "do not sum to 0");
                y.get(t).set(v ^ 1, y.get(t).get(v ^ 1).subtract(HAIR));
                assertRejected(with(PAPER, "certificate", new Certificate(y)), "no tie");
            }
        }
    }

    @Test
    void multipliersOfTheWrongSignOrShapeAreRejected() {
        List<BigFraction> backwards = List.of(BigFraction.ONE, BigFraction.ZERO, BigFraction.ZERO, BigFraction.of(-1));
        assertRejected(with(PAPER, "certificate", new Certificate(List.of(backwards, backwards))), "sum below 0");
        assertRejected(with(PAPER, "certificate", new Certificate(List.of(backwards))), "one for each type");
    }

    @Test
    void anyTieAlteredByAHairOrDroppedIsRejected() {
        assertThat(RULE.ties()).isNotEmpty();
        RULE.ties().forEach((tally, probability) -> {
            Map<Tally, BigFraction> ties = new HashMap<>(RULE.ties());
            ties.put(tally, probability.subtract(HAIR).abs());
            assertRejected(with(PAPER, "rule", new Rule.Scored(3, ties)), "not incentive compatible");
            ties.remove(tally);
            assertRejected(with(PAPER, "rule", new Rule.Scored(3, ties)), "not incentive compatible");
        });
        assertRejected(with(PAPER, "rule", new Rule.Scored(2, RULE.ties())), "best threshold");
        assertRejected(
                with(PAPER, "rule", new Rule.Scored(3, Map.of(Tally.of(9, 0, 0, 0), BigFraction.ONE))), "not a tally");
    }

    @Test
    void aFeasibleRuleThatIsNotTheBestCannotBeCalledOptimal() {
        Solution stopped = SOLVER.solve(Environments.paper(), () -> true).solution();
        Solution claimed = with(stopped, "status", new Solution.Optimal());

        assertThat(Verifier.faults(stopped)).isEmpty();
        assertRejected(claimed, "falls short");
        assertRejected(with(claimed, "certificate", PAPER.certificate()), "falls short");
    }

    @Test
    void aCertificateWhoseBoundIsLooseProvesNothing() {
        Solution solution = SOLVER.solve(Environment.of(List.of(-1, 1), AgentType.of(3, 1, 1)))
                .solution();
        Certificate loose = new Certificate(List.of(List.of(HAIR.negate(), HAIR)));

        assertRejected(with(solution, "certificate", loose), "bound is above");
    }

    @Test
    void anUpperBoundThatIsNotProvedIsRejected() {
        Solution stopped =
                with(SOLVER.solve(Environments.paper(), () -> true).solution(), "certificate", PAPER.certificate());

        assertThat(Verifier.faults(with(
                        stopped, "status", new Solution.Bounded(PAPER.welfare().cardinal()))))
                .isEmpty();
        assertRejected(
                with(
                        stopped,
                        "status",
                        new Solution.Bounded(PAPER.welfare().cardinal().subtract(HAIR))),
                "upperBound");
    }

    @Test
    void aProofDoesNotCarryOverToOtherOptions() {
        Solution respectful = SOLVER.solve(Environments.respectingUnanimity(Environments.paper()))
                .solution();

        assertRejected(with(respectful, "environment", Environments.paper()), "falls short");
        assertRejected(with(PAPER, "environment", respectful.environment()), "leaves no choice");
        assertRejected(
                with(
                        PAPER,
                        "environment",
                        Environments.weighted(Environments.paper(), t -> BigFraction.ONE.add(HAIR.multiply(t)))),
                "welfare.ordinal");
    }

    @Test
    void aRestrictionCannotBeAddedToAResultOrTakenFromIt() {
        Solution monotone = solve(Restriction.MONOTONE);
        Solution harmless = solve(Restriction.HARM_NO_TYPE);

        assertRejected(with(PAPER, "environment", monotone.environment()), "not monotone");
        assertRejected(with(PAPER, "environment", harmless.environment()), "less than the best majority rule");
        assertRejected(with(monotone, "environment", PAPER.environment()), "relies on a restriction");
        assertRejected(with(harmless, "environment", PAPER.environment()), "relies on a restriction");
        assertRejected(
                with(
                        harmless,
                        "certificate",
                        new Certificate(harmless.certificate().multipliers())),
                "falls short");
        assertRejected(
                with(
                        harmless,
                        "certificate",
                        with(harmless.certificate(), "typeWeights", List.of(HAIR.negate(), HAIR))),
                "none below 0");
    }

    @Test
    void aFlowThatIsDroppedReversedOrMisplacedIsRejected() {
        Solution solution = solve(Restriction.MONOTONE);
        List<Certificate.Flow> flows = solution.certificate().flows();
        Function<Certificate.Flow, Solution> adding = flow -> withFlows(
                solution, Stream.concat(flows.stream(), Stream.of(flow)).toList());

        assertThat(flows).isNotEmpty().allSatisfy(flow -> {
            assertThat(Verifier.faults(withFlows(
                            solution,
                            flows.stream().filter(other -> other != flow).toList())))
                    .isNotEmpty();
            assertRejected(adding.apply(new Certificate.Flow(flow.to(), flow.from(), HAIR)), "higher sign");
            assertRejected(adding.apply(with(flow, "amount", HAIR.negate())), "0 or more");
        });
        assertRejected(
                adding.apply(new Certificate.Flow(Tally.of(0, 0, 1, 2), Tally.of(0, 0, 0, 3), HAIR)), "higher sign");
        assertRejected(
                adding.apply(new Certificate.Flow(Tally.of(2, 0, 0, 1), Tally.of(0, 0, 0, 3), HAIR)), "one report");
        // This pair goes from the status quo to reform, and neither is a tie: the flow only loosens the bound.
        Solution plain = SOLVER.solve(Environments.restricted(
                        Environment.of(List.of(-1, 1), AgentType.of(3, 1, 1)), Restriction.MONOTONE))
                .solution();
        assertRejected(
                withFlows(plain, List.of(new Certificate.Flow(Tally.of(2, 1), Tally.of(1, 2), HAIR))),
                "bound is above");
    }

    @Test
    void whatNeutralAgentsAddIsCheckedToo() {
        Solution solution = SOLVER.solve(Environment.of(List.of(-1, 0, 1), AgentType.of(3, 1, 1, 1)))
                .solution();
        List<BigFraction> generous = List.of(HAIR, HAIR.negate(), BigFraction.ZERO);

        assertRejected(with(solution, "votesNeeded", List.of(2, 2, 1, 1)), "votesNeeded[1]");
        assertRejected(with(solution, "rule", new Rule.Majority(2)), "best threshold");
        assertRejected(with(solution, "interim", List.of(with(solution.interim().get(0), "neutral", HAIR))), "interim");
        assertRejected(
                with(solution, "certificate", new Certificate(List.of(generous))), "negative values sum above 0");
    }

    private static Solution solve(Restriction restriction) {
        return SOLVER.solve(Environments.restricted(Environments.paper(), restriction))
                .solution();
    }

    private static Solution withFlows(Solution solution, List<Certificate.Flow> flows) {
        return with(solution, "certificate", with(solution.certificate(), "flows", flows));
    }

    @Test
    void everyOtherFieldIsCheckedToo() {
        List<BigFraction> thresholds = new ArrayList<>(PAPER.thresholds());
        thresholds.set(0, thresholds.get(0).add(HAIR));
        List<Departures.Departure> listed = new ArrayList<>(PAPER.departures().likeliest());
        listed.set(0, with(listed.get(0), "chance", 0.5));

        assertRejected(with(PAPER, "thresholds", thresholds), "thresholds[0]");
        assertRejected(
                with(
                        PAPER,
                        "payoffs",
                        List.of(PAPER.payoffs().get(0), with(PAPER.payoffs().get(1), "weighted", HAIR))),
                "payoffs[1]");
        assertRejected(with(PAPER, "bestThreshold", 2), "bestThreshold");
        assertRejected(with(PAPER, "weightedRule", with(PAPER.weightedRule(), "quota", HAIR)), "weightedRule");
        assertRejected(
                with(
                        PAPER,
                        "interim",
                        List.of(PAPER.interim().get(1), PAPER.interim().get(1))),
                "interim[0]");
        assertRejected(
                with(PAPER, "departures", with(PAPER.departures(), "overridesUnanimity", false)), "overridesUnanimity");
        assertRejected(with(PAPER, "departures", with(PAPER.departures(), "count", 99)), "departures.count");
        assertRejected(
                with(PAPER, "departures", with(PAPER.departures(), "likeliest", listed)), "departures: the entry");
    }

    private static void assertRejected(Solution solution, String reason) {
        assertThat(Verifier.faults(solution))
                .anySatisfy(fault -> assertThat(fault).contains(reason));
    }

    static <R extends Record> R with(R original, String field, Object value) {
        return altered(original, field, old -> value);
    }

    @SuppressWarnings("unchecked")
    private static <R extends Record> R altered(R original, String field, UnaryOperator<Object> change) {
        try {
            RecordComponent[] components = original.getClass().getRecordComponents();
            Object[] values = new Object[components.length];
            for (int i = 0; i < values.length; i++) {
                Object old = components[i].getAccessor().invoke(original);
                values[i] = components[i].getName().equals(field) ? change.apply(old) : old;
            }
            return (R) original.getClass()
                    .getConstructor(Arrays.stream(components)
                            .map(RecordComponent::getType)
                            .toArray(Class<?>[]::new))
                    .newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
