package org.anonvote.model.internal.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.anonvote.model.Deadline;
import org.anonvote.model.Interval;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class PositivePartTest {
    /** Points over many scales, with rare and lopsided ones, so that every way of settling a partial sum is used. */
    private static List<RandomTerm> terms(Random random) {
        List<RandomTerm> terms = new ArrayList<>();
        for (int kind = 1 + random.nextInt(4); kind > 0; kind--) {
            double scale = Math.pow(10, 1 + random.nextInt(4) * random.nextInt(4));
            double shift = random.nextInt(3) == 0 ? random.nextGaussian() : 0;
            BigInteger[] points = random.doubles(1 + random.nextInt(3), -1, 1)
                    .mapToLong(x -> Math.round((x + shift) * scale))
                    .distinct()
                    .sorted()
                    .mapToObj(BigInteger::valueOf)
                    .toArray(BigInteger[]::new);
            BigInteger[] weights = random.doubles(points.length, 0, random.nextBoolean() ? 1 : 8)
                    .mapToObj(x -> BigInteger.valueOf((long) Math.pow(10, x)))
                    .toArray(BigInteger[]::new);
            terms.add(new RandomTerm(points, weights, 1 + random.nextInt(4)));
        }
        return terms;
    }

    private static BigFraction byListingTheSums(List<RandomTerm> terms) {
        Map<BigInteger, BigInteger> sums = Map.of(BigInteger.ZERO, BigInteger.ONE);
        BigInteger outcomes = BigInteger.ONE;
        for (RandomTerm term : terms) {
            for (int copy = 0; copy < term.count(); copy++) {
                Map<BigInteger, BigInteger> next = new HashMap<>();
                sums.forEach((sum, weight) -> {
                    for (int i = 0; i < term.points().length; i++) {
                        next.merge(sum.add(term.points()[i]), weight.multiply(term.weights()[i]), BigInteger::add);
                    }
                });
                sums = next;
                outcomes = outcomes.multiply(term.totalWeight());
            }
        }
        return BigFraction.of(
                sums.entrySet().stream()
                        .map(sum -> sum.getKey().max(BigInteger.ZERO).multiply(sum.getValue()))
                        .reduce(BigInteger.ZERO, BigInteger::add),
                outcomes);
    }

    @Test
    void theExactValueIsInsideOnAnyLatticeHoweverMuchIsSettledEarly() {
        Random random = new Random(23);
        int inexact = 0;
        for (int trial = 0; trial < 400; trial++) {
            List<RandomTerm> terms = terms(random);
            BigFraction exact = byListingTheSums(terms);
            PositivePart sum = new PositivePart(terms, BigFraction.ONE);
            for (double step : new double[] {0.7, 0.05, 1e-3}) {
                Interval bounds =
                        sum.onLattice(step, exact.multiply(random.nextInt(3)).divide(4));

                assertThat(bounds.contains(Interval.of(exact)))
                        .as("trial %d, step %s", trial, step)
                        .isTrue();
                inexact += bounds.upper().doubleValue() > 1.01 * bounds.lower().doubleValue() ? 1 : 0;
            }
        }
        assertThat(inexact).isGreaterThan(100);
    }

    @Test
    void aBracketHoldsTheExactValueAndIsProvedAgainButNotOnceItIsMovedOffIt() {
        Random random = new Random(24);
        for (int trial = 0; trial < 60; trial++) {
            List<RandomTerm> terms = terms(random);
            BigFraction exact = byListingTheSums(terms);
            PositivePart sum = new PositivePart(terms, BigFraction.ONE);
            Interval bracket = sum.bracket(Deadline.never());
            BigFraction hair = exact.multiply(BigFraction.of(10).pow(-14));

            assertThat(bracket.contains(Interval.of(exact)))
                    .as("trial %d", trial)
                    .isTrue();
            assertThat(bracket.upper().subtract(bracket.lower()).doubleValue())
                    .as("trial %d", trial)
                    .isLessThanOrEqualTo(1e-6 * exact.doubleValue());
            assertThat(sum.isProvedWithin(bracket)).isTrue();
            if (exact.signum() > 0 && trial % 4 == 0) {
                assertThat(sum.isProvedWithin(new Interval(exact.add(hair), exact.multiply(2))))
                        .isFalse();
                assertThat(sum.isProvedWithin(new Interval(BigFraction.ZERO, exact.subtract(hair))))
                        .isFalse();
            }
        }
    }

    @Test
    void aBodyThatIsAlmostSurelyAgainstStillGetsSixDigits() {
        List<RandomTerm> terms = List.of(
                new RandomTerm(integers(-2_718_281, 1_414_213), integers(9, 1), 40),
                new RandomTerm(integers(-1_732_050, 2_236_067), integers(7, 1), 30));
        BigFraction exact = byListingTheSums(terms);

        Interval bracket = new PositivePart(terms, BigFraction.ONE).bracket(Deadline.never());

        assertThat(exact.doubleValue()).isLessThan(1e-9);
        assertThat(bracket.contains(Interval.of(exact))).isTrue();
        assertThat(bracket.upper().divide(bracket.lower()).doubleValue()).isLessThan(1 + 1e-6);
    }

    private static BigInteger[] integers(long... numbers) {
        return Arrays.stream(numbers).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
    }
}
