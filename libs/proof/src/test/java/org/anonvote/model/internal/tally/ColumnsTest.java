package org.anonvote.model.internal.tally;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.Rule;
import org.anonvote.model.Tally;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.majority.MajorityRules;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.WelfareProgram;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class ColumnsTest {
    /** Weights are 0, small or, with {@code bits} high, far apart. */
    private static IntegerEnvironment environment(Random random, int values, int bits, int... counts) {
        List<AgentType> types = new ArrayList<>();
        for (int count : counts) {
            int possible = random.nextInt(values);
            List<BigFraction> weights = IntStream.range(0, values)
                    .mapToObj(v -> v == possible || random.nextBoolean()
                            ? BigFraction.of(new BigInteger(1 + random.nextInt(bits), random).add(BigInteger.ONE))
                            : BigFraction.ZERO)
                    .toList();
            types.add(AgentType.ofWeights(null, count, weights, BigFraction.ONE));
        }
        return new IntegerEnvironment(new Environment(
                null,
                IntStream.range(0, values)
                        .mapToObj(v -> BigFraction.of(2 * v - 1))
                        .toList(),
                types,
                false));
    }

    private static Stream<IntegerEnvironment> environments() {
        Random random = new Random(7);
        return IntStream.range(0, 60)
                .mapToObj(i -> environment(
                        random,
                        2 + i % 4,
                        i % 3 == 0 ? 1500 : 10,
                        random.ints(2 + i % 2, 1, 4).toArray()));
    }

    private static Coefficients coefficients(IntegerEnvironment environment) {
        return new Coefficients(new WelfareProgram(environment, new MajorityRules(environment)), Deadline.never());
    }

    @Test
    void everyTallyHasItsOwnIndexHoweverTheCursorGetsThere() {
        for (int values = 2; values <= 6; values++) {
            TallySpace space = new TallySpace(7, values);
            TallySpace.Cursor stepping = space.cursor();
            assertThat(space.size()).isEqualTo(Math.round(TallySpace.count(7, values)));
            for (int m = 0; m < space.size(); m++) {
                TallySpace.Cursor jumping = space.cursor();
                jumping.moveTo(m);
                stepping.moveTo(m);
                assertThat(stepping.tally()).isEqualTo(jumping.tally());
                assertThat(space.indexOf(stepping.tally())).isEqualTo(m);
            }
        }
    }

    @Test
    void talliesAreSelectedByTheirSigns() {
        for (List<Integer> values :
                List.of(List.of(-1, 1), List.of(-1, 0, 1), List.of(-1, 1, 2), List.of(-2, -1, 0, 1, 2))) {
            Environment given = Environment.of(
                    values, AgentType.of(7, values.stream().mapToLong(v -> 1).toArray()));
            TallySpace space = new TallySpace(7, values.size());
            BitSet selected = space.select(
                    new IntegerEnvironment(given), (supporters, neutrals) -> 2 * supporters + neutrals > 7);
            TallySpace.Cursor cursor = space.cursor();
            for (int m = 0; m < space.size(); m++) {
                cursor.moveTo(m);
                assertThat(selected.get(m))
                        .isEqualTo(2 * cursor.tally().supporters(given)
                                        + cursor.tally().neutrals(given)
                                > 7);
            }
        }
    }

    @Test
    void theWalkEqualsMultiplyingOutAgentByAgent() {
        environments().forEach(environment -> {
            Coefficients coefficients = coefficients(environment);
            for (int t = 0; t < environment.types(); t++) {
                Map<Tally, BigInteger> others = others(environment, t);
                TallySpace.Cursor cursor = coefficients.space().cursor();
                for (int m = 0; m < coefficients.space().size(); m++) {
                    cursor.moveTo(m);
                    for (int v = 0; v < environment.values(); v++) {
                        BigInteger expected =
                                cursor.count(v) == 0 ? BigInteger.ZERO : others.get(changed(cursor.tally(), v, -1));
                        assertThat(coefficients.exact().column(m)[environment.slot(t, v)])
                                .isEqualTo(expected);
                    }
                }
            }
        });
    }

    @Test
    void aSignIsExactEvenWhereTheTermsCancelToTheLastBit() {
        Random random = new Random(8);
        environments().forEach(environment -> {
            Coefficients coefficients = coefficients(environment);
            BigInteger[] target = coefficients
                    .exact()
                    .column(random.nextInt(coefficients.space().size()));
            for (int nudge = -1; nudge <= 1; nudge++) {
                // At the target, the form is its nudge times one entry.
                BigInteger[] factors = Vectors.zeros(target.length);
                for (int slot = 0; slot + 1 < target.length; slot++) {
                    factors[slot] = factors[slot].add(target[slot + 1].shiftLeft(80));
                    factors[slot + 1] = factors[slot + 1].subtract(target[slot].shiftLeft(80));
                }
                factors[0] = factors[0].add(BigInteger.valueOf(nudge));
                LinearForm form = new LinearForm(environment, factors);
                Signs signs = coefficients.signs(form);
                for (int m = 0; m < coefficients.space().size(); m++) {
                    assertThat(signs.zero().get(m) ? 0 : signs.positive().get(m) ? 1 : -1)
                            .isEqualTo(form.at(coefficients.exact().column(m)).signum());
                }
            }
        });
    }

    @Test
    void summingTheColumnsOfALargeLpGivesTheClosedForms() {
        IntegerEnvironment environment = new IntegerEnvironment(
                Environment.of(List.of(-5, -2, 1, 7), AgentType.of(30, 3, 1, 4, 1), AgentType.of(25, 5, 9, 2, 6)));
        MajorityRules majorities = new MajorityRules(environment);
        Coefficients coefficients = coefficients(environment);
        for (int threshold : new int[] {1, 55, 20, 21}) {
            BitSet departures = coefficients.space().select(environment, new Rule.Majority(threshold)::reforms);
            departures.xor(coefficients.space().select(environment, majorities.best()::reforms));

            assertThat(coefficients.sums(departures)).isEqualTo(majorities.sums(new Rule.Majority(threshold)));
        }
    }

    private static Map<Tally, BigInteger> others(IntegerEnvironment environment, int observer) {
        Map<Tally, BigInteger> weights = Map.of(Tally.of(new int[environment.values()]), BigInteger.ONE);
        for (int t = 0; t < environment.types(); t++) {
            for (int agent = t == observer ? 1 : 0; agent < environment.count(t); agent++) {
                Map<Tally, BigInteger> next = new HashMap<>();
                for (Map.Entry<Tally, BigInteger> entry : weights.entrySet()) {
                    for (int v = 0; v < environment.values(); v++) {
                        next.merge(
                                changed(entry.getKey(), v, 1),
                                entry.getValue().multiply(environment.weight(t, v)),
                                BigInteger::add);
                    }
                }
                weights = next;
            }
        }
        return weights;
    }

    private static Tally changed(Tally tally, int v, int by) {
        List<Integer> counts = new ArrayList<>(tally.counts());
        counts.set(v, counts.get(v) + by);
        return new Tally(counts);
    }
}
