package org.anonvote.model.internal.band;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Certificate;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.Constraint;
import org.anonvote.model.internal.program.Multipliers;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.proof.Bracket;
import org.anonvote.model.internal.proof.Outcome;
import org.anonvote.model.internal.proof.Score;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BandTest {
    /** Some have a 0, a report that a type never makes, a sign that it never takes, or chances that underflow. */
    static Stream<Environment> environments() {
        Random random = new Random(15);
        return IntStream.range(0, 60).mapToObj(i -> {
            Set<Integer> values = new TreeSet<>(i % 4 == 0 ? List.of(-1, 0, 2) : List.of(-2, 1));
            while (values.size() < 3 + i % 3) {
                values.add((1 + random.nextInt(9)) * (random.nextBoolean() ? 1 : -1));
            }
            int[] counts = i % 2 == 1
                    ? new int[] {1 + random.nextInt(14), 23 - 4 * (i % 3)}
                    : random.ints(1 + i % 5, 2, 5).toArray();
            AgentType[] types = Arrays.stream(counts)
                    .mapToObj(count -> {
                        long[] weights = random.longs(values.size(), i % 5 == 0 ? 0 : 3, i % 5 == 0 ? 3 : 12)
                                .toArray();
                        weights[random.nextInt(weights.length)] += i % 7 == 0 ? Long.MAX_VALUE / 2 : 1;
                        return AgentType.of(count, weights);
                    })
                    .toArray(AgentType[]::new);
            return new Environment(null, values.stream().map(BigFraction::of).toList(), List.of(types), i % 6 == 0);
        });
    }

    @ParameterizedTest
    @MethodSource("environments")
    void aBracketIsNeverBelowTheExactBoundOfItsCertificateAndSeldomFarAbove(Environment environment) {
        Coefficients coefficients = Levels.wholeLp(environment);
        WelfareProgram program = coefficients.program();
        BigFraction ordinal = Outcome.of(program).shares().welfare();
        Random random = new Random(environment.agents());
        BandPricing pricing = new BandPricing(program, Deadline.never(), true);
        for (int tenths : new int[] {0, 1, 20}) {
            Certificate certificate = nearTheCentre(program, random, tenths);
            BigFraction exact = Score.of(program, certificate).bound(coefficients);
            Bracket bracket = new Bracket(program, pricing, certificate);
            Bracket afresh = new Bracket(program, new BandPricing(program, Deadline.never(), false), certificate);
            BigFraction gain = exact.subtract(ordinal);
            for (BigFraction width : List.of(BigFraction.ZERO, gain, gain.add(1))) {
                BigFraction bound = bracket.upperBound(bracket.scan(width, 0).orElseThrow());

                assertThat(bound.subtract(exact).signum()).isNotNegative();
                assertThat(bound.subtract(exact).doubleValue())
                        .isLessThan(gain.doubleValue() / 50 + width.doubleValue() + 1e-9);
                assertThat(afresh.proves(bound)).isTrue();
            }
            assertThat(afresh.proves(exact.subtract(BigFraction.of(10).pow(-700))))
                    .isFalse();
        }
    }

    private static Certificate nearTheCentre(WelfareProgram program, Random random, int tenths) {
        Multipliers centre = program.centre();
        BigInteger[] numerators = Vectors.times(centre.numerators(), BigInteger.valueOf(100));
        for (int r = 0; r < numerators.length; r++) {
            Constraint row = program.rows().get(r);
            BigInteger one = centre.denominator().multiply(program.layout().ownTotal(row.slots()[0]));
            numerators[r] = numerators[r].add(
                    one.multiply(BigInteger.valueOf(row.inequality() ? 0 : tenths * (random.nextInt(21) - 10L))));
        }
        return program.write(new Multipliers(numerators, centre.denominator().multiply(BigInteger.valueOf(100))));
    }
}
