package org.anonvote.model.internal.coalition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.EvaluationIntervals;
import org.anonvote.model.Fractions;
import org.anonvote.model.Interval;
import org.anonvote.model.OwnRule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.proof.Evaluator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the intervals of small random boards against their exact figures. */
class CoalitionBoundsTest {
    private final Random random = new Random(190);

    @ParameterizedTest
    @CsvSource(textBlock = """
            # majorities, highest weight, cells, widest interval
            1, 50,         100000, 1e-10
            2, 6,          100000, 1e-10
            3, 2,          200000, 1e-10
            1, 50,         40,     Infinity
            1, 1000000000, 30,     Infinity
            1, 1000000000, 1000,   Infinity
            2, 1000000000, 3000,   Infinity
            3, 20,         30000,  Infinity
            """)
    void theExactFiguresLieInTheIntervals(int majorities, int highestWeight, int cells, double widest) {
        for (int board = 0; board < 60; board++) {
            Environment environment = board(2 + random.nextInt(6));
            OwnRule.Majorities rule = new OwnRule.Majorities(Stream.generate(() -> quota(environment, highestWeight))
                    .limit(majorities)
                    .toList());

            List<Interval> exact = figures(Evaluator.of(environment, rule).intervals());
            List<Interval> bounds = figures(bounds(environment, rule, cells));

            assertThat(bounds).hasSameSizeAs(exact);
            for (int i = 0; i < exact.size(); i++) {
                assertThat(bounds.get(i).contains(exact.get(i)))
                        .as("figure %d of %s in %s", i, rule, environment)
                        .isTrue();
                assertThat(width(bounds.get(i))).isLessThan(widest);
            }
        }
    }

    @Test
    void aFinerLatticeNarrowsTheIntervalsOfLongWeights() {
        Environment environment = board(40);
        List<BigFraction> weights =
                random.longs(40, 1, 1L << 50).mapToObj(BigFraction::of).toList();
        OwnRule.Majorities rule = new OwnRule.Majorities(List.of(share(environment, weights, 50)));

        assertThat(width(bounds(environment, rule, 1 << 18).reformProbability()))
                .isLessThan(width(bounds(environment, rule, 1 << 12).reformProbability()) / 30);
    }

    @ParameterizedTest
    @CsvSource({"5", "95"})
    void powerIsAccurateWhereSwingsAreVeryRare(int percent) {
        Environment environment = Environment.of(List.of(-1, 1), AgentType.of(200, 1, 1));
        OwnRule.Majorities rule =
                new OwnRule.Majorities(List.of(share(environment, List.of(BigFraction.ONE), percent)));

        Interval penrose = bounds(environment, rule, 1000).power().get(0).penrose();

        assertThat(width(penrose)).isLessThan(1e-9 * penrose.lower().doubleValue());
    }

    private static EvaluationIntervals bounds(Environment environment, OwnRule.Majorities rule, int cells) {
        return new CoalitionBounds(new IntegerEnvironment(environment), rule, cells).evaluate(false);
    }

    private static double width(Interval interval) {
        return interval.upper().subtract(interval.lower()).doubleValue();
    }

    private static List<Interval> figures(EvaluationIntervals evaluation) {
        List<Interval> all = new ArrayList<>(List.of(evaluation.welfare(), evaluation.reformProbability()));
        all.addAll(evaluation.payoffs());
        evaluation.interim().forEach(all::addAll);
        evaluation.power().forEach(power -> Collections.addAll(all, power.penrose(), power.banzhaf()));
        return all;
    }

    /** Some types never take a side, and one in four is all but sure to be against, so that its products underflow. */
    private Environment board(int types) {
        return Environment.of(
                List.of(-3, -1, 0, 2), Stream.generate(this::type).limit(types).toArray(AgentType[]::new));
    }

    private AgentType type() {
        List<BigFraction> masses = List.of(
                random.nextInt(4) == 0 ? BigFraction.of(10).pow(170) : BigFraction.of(random.nextInt(3)),
                BigFraction.of(random.nextInt(3)),
                BigFraction.of(1 + random.nextInt(3)),
                BigFraction.of(random.nextInt(20)));
        return AgentType.ofWeights(null, 1 + random.nextInt(3), masses, BigFraction.of(1 + random.nextInt(3), 2));
    }

    private OwnRule.Quota quota(Environment environment, int highestWeight) {
        List<BigFraction> weights = IntStream.range(0, environment.types().size())
                .mapToObj(t -> BigFraction.of(random.nextInt(t == 0 ? 1 : 0, highestWeight + 1), 7))
                .toList();
        return share(environment, weights, 5 * random.nextInt(1, 21));
    }

    private static OwnRule.Quota share(Environment environment, List<BigFraction> weights, int percent) {
        BigFraction total = Fractions.sum(IntStream.range(0, weights.size())
                .mapToObj(
                        t -> weights.get(t).multiply(environment.types().get(t).count()))
                .toList());
        return new OwnRule.Quota(weights, total.multiply(percent).divide(100));
    }
}
